import assert from "node:assert/strict";
import { test } from "node:test";
import { mcsp, scratch, until } from "../helpers.js";
import {
  assertBenchRunsOn,
  assertFinished,
  instanceFolder,
  processesIn,
  smallCampaign,
  solverCampaign,
} from "../tuning/campaign/helpers.js";

const ON_LOOPBACK = {
  OMPI_ALLOW_RUN_AS_ROOT: "1",
  OMPI_ALLOW_RUN_AS_ROOT_CONFIRM: "1",
  OMPI_MCA_rmaps_base_oversubscribe: "1",
  OMPI_MCA_mpi_yield_when_idle: "1",
  OMPI_MCA_pml: "ob1",
  OMPI_MCA_btl: "self,tcp",
  OMPI_MCA_btl_tcp_if_include: "lo",
  OMPI_MCA_oob_tcp_if_include: "lo",
};

test("a campaign runs to its end over MPI, and leaves no process", async () => {
  const out = scratch();
  assertFinished(
    await mcsp(smallCampaign(instanceFolder(), out, "--backend=mpi"), { env: ON_LOOPBACK, timeout: 240000 }),
    out,
  );
  await until(() => processesIn(out).length === 0, "MPI's processes to end");
});

test("an outside solver is tuned over MPI", async () => {
  const { stdout, stderr } = await mcsp(solverCampaign(scratch(), "--backend=mpi"), { env: ON_LOOPBACK });
  assert.equal(stdout, "--way whole\n", stderr);
});

test("MPI's own words say why it cannot start", async () => {
  const env = { ...ON_LOOPBACK, OMPI_MCA_rmaps_base_oversubscribe: "0" };
  const { stderr } = await mcsp(
    smallCampaign(instanceFolder(), scratch(), "--backend=mpi", "--parallel=4000"),
    { env },
  );
  assert.match(stderr, /^mcsp: the mpi back end stopped: .*(slots|allocated nodes)/);
});

test("a benchmark over MPI gives the costs that it gives here", () =>
  assertBenchRunsOn("mpi", { env: ON_LOOPBACK }));
