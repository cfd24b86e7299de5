// Runs one of the validations of docs/validation.md, and fails where it misses its target.

import { nativeGo, run } from "../project.js";

/**
 * @param {string} pkg
 * @param {string} test
 */
const goTest = (pkg, test) => () =>
  run("go", ["test", `./core/${pkg}`, "-v", "-count=1", "-timeout=0", "-run", test, "-validate"], {
    env: nativeGo,
  });

/** @type {Record<string, () => unknown>} */
const validations = {
  shot: goTest("analysis", "TestShotNoiseIsTheScatter"),
  resampling: goTest("analysis", "TestResampledErrorsAreTheScatter"),
  calibration: goTest("analysis", "TestCalibrationErrorIsTheScatter"),
  treecorr: async () => (await import("./treecorr.js")).validate(),
  toy: goTest("experiment", "TestOnTheToy"),
  optimistic: goTest("experiment", "TestInThreeBins/optimistic"),
  pessimistic: goTest("experiment", "TestInThreeBins/pessimistic"),
  resolved: goTest("resolved", "TestOnThin|TestOnBinFilling|TestWithPessimistic|TestUnderAnEvolving"),
  depth: goTest("resolved", "TestOnDeep"),
  "3d": goTest("resolved", "TestInThreeDimensions"),
  "2slaq": goTest("resolved", "TestOn2SLAQ"),
};

const name = process.argv[2] ?? "";
if (Object.hasOwn(validations, name)) {
  await validations[name]?.();
} else {
  console.error(`Name a validation: ${Object.keys(validations).join(", ")}.`);
  process.exitCode = 2;
}
