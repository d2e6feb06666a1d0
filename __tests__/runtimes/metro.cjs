// Bundles ./app.js into ./bundle.js with Metro, as a React Native project does.
// Usage: node metro.cjs <the tools' node_modules> <"development" or "production"> <the preset's profile>
const { readFileSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");

const [tools, mode, profile] = process.argv.slice(2);
const { AnyMap, encodedMap } = require(join(tools, "@jridgewell/trace-mapping"));
const Metro = require(join(tools, "metro"));
const { getDefaultConfig, mergeConfig } = require(join(tools, "metro-config"));

async function build() {
  const config = mergeConfig(await getDefaultConfig(process.cwd()), {
    watchFolders: [process.cwd(), tools],
    cacheStores: [],
    maxWorkers: 1,
    reporter: { update() {} },
    resolver: {
      useWatchman: false,
      nodeModulesPaths: [tools],
      // By default Metro leaves out everything under `__tests__`, where the tools are.
      blockList: [],
      resolverMainFields: ["react-native", "browser", "main"],
      unstable_conditionNames: ["react-native"],
    },
    transformer: {
      babelTransformerPath: require.resolve(join(tools, "@react-native/metro-babel-transformer")),
      getTransformOptions: async () => ({ transform: { inlineRequires: true } }),
    },
  });
  const dev = mode === "development";
  await Metro.runBuild(config, {
    entry: "app.js",
    out: "bundle.js",
    platform: "ios",
    dev,
    minify: !dev,
    sourceMap: true,
    sourceMapUrl: "bundle.js.map",
    sourceMapOut: "bundle.js.map",
    unstable_transformProfile: profile,
  });
  // Metro writes the map in sections, and Node does not apply such a map.
  writeFileSync("bundle.js.map", JSON.stringify(encodedMap(new AnyMap(readFileSync("bundle.js.map", "utf8")))));
}

void build();
