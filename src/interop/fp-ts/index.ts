export { fromEither, fromOption, fromTaskEither, toEither, toOption, toTaskEither } from "./convert.js";
export { Applicative, Bifunctor, Functor, Monad, URI } from "./instances.js";
