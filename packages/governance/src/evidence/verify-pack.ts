import { ENGINE_VERSION } from "@basisbook/calc";
import { firstFlaw, scratchArchive, type TrailVerdict, type Trust, Unsound } from "@basisbook/ledger";
import { type Diff, sameSubject } from "@basisbook/review";
import type { ImpactInputs } from "../impacts/inputs.js";
import { planImpact } from "../impacts/measure.js";
import { inFormatOf, readResult, type StoredResult } from "../impacts/result.js";
import type { ValuationInputs } from "../valuations/requesting.js";
import { planValuation } from "../valuations/valuing.js";
import { diffSnapshots } from "../versions/diff-snapshots.js";
import { countFigures, type Difference, differencesBetween } from "./differences.js";
import { type OpenPack, openPack } from "./open-pack.js";
import { type EvidenceSubject, PATHS, type SubjectDiff } from "./pack-format.js";
import { recordedStudy } from "./study-evidence.js";
import { checkProposalTies, checkValuationTies } from "./ties.js";

export interface Recomputation {
  /** The engine that made the figures, which is numbered as the release that introduced it. */
  readonly recordedEngine: string;
  readonly engine: string;
  readonly figureCount: number;
  readonly differences: readonly Difference[];
  /** Why this engine could give no figures at all. */
  readonly error: string | null;
}

export interface PackVerdict extends TrailVerdict {
  /** These are null or empty where a flaw was found before them. */
  readonly subject: EvidenceSubject | null;
  readonly approvedBy: readonly string[];
  readonly recomputation: Recomputation | null;
}

/** What a pack says, once it is tied to its events, and how to work it out again. */
interface RecordedRun {
  readonly engineVersion: string;
  readonly approvedBy: readonly string[];
  readonly recorded: object;
  /** The key in `recorded` of figures that an engine other than this one made. */
  readonly excused?: string;
  recompute(): Promise<object>;
}

/** Figures that differ are a flaw only where this very engine is said to have made them. */
export async function verifyPack(zip: Buffer, trust: Trust = {}): Promise<PackVerdict> {
  let pack: OpenPack | undefined;
  let run: RecordedRun | undefined;
  let recomputation: Recomputation | null = null;

  const flaw = await firstFlaw(async () => {
    pack = await openPack(zip, trust);
    run = await (pack.manifest.subject.kind === "proposal" ? recordedImpact : recordedValuation)(pack);
    recomputation = await recompute(run);
    const { recordedEngine, engine, differences, error } = recomputation;
    if (recordedEngine !== engine) return;
    if (error) throw new Unsound(`Its figures cannot be recomputed from its inputs. ${error}`);
    const { excused } = run;
    if (differences.some(({ path }) => path.split(".")[0] !== excused))
      throw new Unsound("Its figures are not what its inputs give.");
  });
  return {
    sound: !flaw,
    flaw,
    eventCount: pack?.events.length ?? 0,
    checkpoint: pack?.checkpoint ?? null,
    subject: pack?.manifest.subject ?? null,
    approvedBy: run?.approvedBy ?? [],
    recomputation,
  };
}

async function recompute(run: RecordedRun): Promise<Recomputation> {
  const engines = { recordedEngine: run.engineVersion, engine: ENGINE_VERSION };
  try {
    const differences = differencesBetween(run.recorded, await run.recompute());
    return { ...engines, figureCount: countFigures(run.recorded), differences, error: null };
  } catch (error) {
    // Another engine may refuse, or fail on, what the pack's own engine took.
    if (error instanceof Unsound || !(error instanceof Error)) throw error;
    return { ...engines, figureCount: 0, differences: [], error: error.message };
  }
}

async function recordedImpact(pack: OpenPack): Promise<RecordedRun> {
  const inputs = await named<ImpactInputs>(pack, PATHS.inputs);
  const stored = await named<StoredResult>(pack, PATHS.results);
  const story = await checkProposalTies(pack, inputs, readResult(stored, inputs));
  const study = await recordedStudy(pack, story, inputs);
  const archive = scratchArchive(pack);
  const ratesOf = ({ grids }: Diff): object => grids.map(({ before, after }) => ({ before, after }));
  return {
    engineVersion: inputs.engineVersion,
    approvedBy: story.signOffs.map(({ actorName }) => actorName),
    recorded: {
      ...stored,
      diffs: (await named<SubjectDiff[]>(pack, PATHS.diffs)).map(ratesOf),
      ...(study && { study: study.recorded }),
    },
    excused: study?.byThisEngine === false ? "study" : undefined,
    async recompute() {
      const diffs: Diff[] = [];
      for (const change of inputs.changes) {
        diffs.push(
          await diffSnapshots(
            archive,
            inputs.before.find((version) => sameSubject(version, change)),
            change,
          ),
        );
      }
      return {
        ...inFormatOf(stored, await (await planImpact(archive, inputs)).combine()),
        diffs: diffs.map(ratesOf),
        study: await study?.recompute(),
      };
    },
  };
}

async function recordedValuation(pack: OpenPack): Promise<RecordedRun> {
  const inputs = await named<ValuationInputs>(pack, PATHS.inputs);
  await checkValuationTies(pack, inputs);
  return {
    engineVersion: inputs.engineVersion,
    approvedBy: [],
    recorded: await named(pack, PATHS.results),
    recompute: async () => (await planValuation(scratchArchive(pack), inputs)).combine(),
  };
}

function named<T extends object>(pack: OpenPack, path: string): Promise<T> {
  const hash = pack.manifest.files[path];
  if (!hash) throw new Unsound(`${path} is missing.`);
  return pack.load(hash);
}
