// The `yaml` package. Any version may be installed, and to import a name that it lacks would stop the program with no
// word of the reason. So the names are read here, and the version is checked before they are used.

import * as yaml from "yaml";

export type * from "yaml";
/** What the parser uses of the package. */
export const { Composer, Lexer, Parser, YAMLSeq, parseDocument }: typeof yaml = yaml;
/** The tests for each sort of node. */
export const { isAlias, isCollection, isMap, isNode, isPair, isScalar, isSeq }: typeof yaml = yaml;

/** Throws if the installed `yaml` is too old. It does not export its version, but nodes gained `toJS` in 2.3. */
export function expectRecentYaml(): void {
  if (!YAMLSeq?.prototype.toJS)
    throw new TypeError("faultline/yaml needs version 2.3 or later of the `yaml` package: run npm install yaml@2");
}
