/** A configurator's call, in our terms. */
export interface Call {
  readonly seed?: string;
  /** Flags of `mcsp solve`, perhaps with other arguments among them. */
  readonly words: readonly string[];
  /** Finds the instance and the cutoff, given the words that turned out not to be flags. */
  locate(positional: readonly string[]): { paths: readonly string[]; cutoff?: string };
}

export interface Result {
  readonly cost: number;
  readonly seconds: number;
  readonly seed?: string;
  readonly printTime: boolean;
}

export interface Protocol {
  recognises(words: readonly string[]): boolean;
  parse(words: readonly string[]): Call;
  success(result: Result): string;
  failure(seconds: number, seed?: string): string;
}

/** For protocols that demand a number even of a crash: worse than any real cost. */
export const CRASH_COST = 2147483647;
