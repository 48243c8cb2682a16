/** What every step of `prand setup` takes. */
export interface SetupOptions {
  /**
   * TestU01's source, as a folder or an archive (`.zip`, `.tar.gz`, `.tar.xz` and the like), to build in place of
   * downloading Debian's package. That build is then preferred to the system's TestU01.
   */
  readonly from?: string;
  /** Stops the work. What was already installed stays as it was. */
  readonly signal?: AbortSignal;
  /** Receives a line before each slow step, and any remark on the result. */
  readonly onNote?: (note: string) => void;
}
