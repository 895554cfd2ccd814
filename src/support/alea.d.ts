// The package's main file loads six more generators and node:crypto, which a short run would notice.
declare module "seedrandom/lib/alea.js" {
  export default function alea(seed: string): () => number;
}
