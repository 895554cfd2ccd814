/** The name of a generated instance, with its alphabet size, length and seed. */
export const RANDOM_NAME = /^random:a(\d+)-n(\d+)-s(\d+)$/;
