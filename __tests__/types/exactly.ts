type Same<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;

/** Compiles only if the value's type is identical to `Want`. */
export declare function exactly<Want>(): <Got>(
  value: Got,
  ...proof: Same<Got, Want> extends true ? [] : [never]
) => void;

// @ts-expect-error the check can fail
exactly<string>()(1);
