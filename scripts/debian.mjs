// The fallback for machines that reach only package registries: Debian's own packages.
import { existsSync } from "node:fs";
import path from "node:path";
import { attempt, outputOf, say, targetDir } from "./shell.mjs";

const RUST_PACKAGES = ["rustc-web", "cargo-web", "rust-web-src", "rust-web-clippy"];

/**
 * @param {string} name
 * @returns {boolean}
 */
function isInstalled(name) {
  return outputOf("dpkg", ["-s", name])?.includes("install ok installed") ?? false;
}

/**
 * @param {string[]} packages
 * @returns {boolean} whether all of them are now installed
 */
export function installFromDebian(packages) {
  if (packages.every(isInstalled)) return true;
  if (outputOf("apt-get", ["--version"]) === undefined) return false;
  say(`installing Debian's ${packages.join(", ")}`);
  /** @param {string[]} args */
  const apt = (args) =>
    process.getuid?.() === 0
      ? attempt("apt-get", args, { DEBIAN_FRONTEND: "noninteractive" })
      : attempt("sudo", ["apt-get", ...args]);
  apt(["update", "-qq"]);
  // --no-remove: the Rust packages conflict with Debian's rustc and rustup, which must stay.
  return apt(["install", "-y", "-qq", "--no-remove", "--no-install-recommends", ...packages]);
}

/**
 * @param {string} packageName
 * @param {string} program
 * @returns {string}
 */
function programIn(packageName, program) {
  const files = outputOf("dpkg", ["-L", packageName])?.split("\n") ?? [];
  return files.find((file) => file.endsWith(`/bin/${program}`)) ?? program;
}

/**
 * Debian's compiler, which builds the standard library for WebAssembly from source.
 * @returns {import("./toolchain.mjs").Toolchain | undefined}
 */
export function debianToolchain() {
  // Debian ships no rust-lld, so the one in rustup's sysroot links.
  const libraries = outputOf("rustc", ["--print", "target-libdir"]) ?? "";
  const linker = path.join(libraries, "..", "bin", "rust-lld");
  if (!existsSync(linker) || !installFromDebian(RUST_PACKAGES)) return undefined;
  const cargo = programIn("cargo-web", "cargo");
  return {
    cargo,
    clippy: programIn("rust-web-clippy", "cargo-clippy"),
    flags: ["-Zbuild-std=std,panic_abort"],
    targetDir: path.join(targetDir, "debian"),
    env: {
      CARGO: cargo,
      RUSTC: programIn("rustc-web", "rustc"),
      RUSTC_BOOTSTRAP: "1",
      CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: linker,
    },
  };
}

/** @returns {boolean} */
export function hasDebianToolchain() {
  return RUST_PACKAGES.every(isInstalled);
}
