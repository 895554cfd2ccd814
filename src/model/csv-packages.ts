// What "#csv" stands for. The build bundles it, since the two packages take 3 MB.
export { CsvError, parse } from "csv-parse/sync";
export { stringify } from "csv-stringify/sync";
