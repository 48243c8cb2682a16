/** The files of kernels/wgsl by name, without the extension. scripts/finish-build.js writes the module. */
export declare const WGSL: Readonly<Record<string, string>>;
