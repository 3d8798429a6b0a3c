import { ENGINE_VERSION } from "@basisbook/calc";
import { type ZipBytes } from "@basisbook/formats";
import { firstFlaw, scratchArchive, type TrailVerdict, type Trust, Unsound } from "@basisbook/ledger";
import { type Diff, sameSubject } from "@basisbook/review";
import { planClose } from "../closes/closing.js";
import type { CloseInputs } from "../closes/inputs.js";
import type { ImpactInputs } from "../impacts/inputs.js";
import { planImpact } from "../impacts/measure.js";
import { rowsOf } from "../impacts/measurements/kinds.js";
import { inFormatOf, readResult, reportsIn, type StoredResult } from "../impacts/result.js";
import {
  type Correction,
  CORRECTIONS,
  isEarlierEngine,
  type StoredRun,
  valuationRun,
} from "../valuations/corrections.js";
import type { ValuationInputs } from "../valuations/requesting.js";
import { planValuation } from "../valuations/valuing.js";
import { diffSnapshots } from "../versions/diff-snapshots.js";
import { checkCloseTies, dependenciesOf } from "./close-evidence.js";
import { countFigures } from "./differences.js";
import { checkRunTies, type ReportedFigures } from "./model-evidence.js";
import { type OpenPack, openPack } from "./open-pack.js";
import { type EvidenceSubject, PATHS, type SubjectDiff } from "./pack-format.js";
import { type JudgedDifference, judgeDifferences, type Outcome, worstOf } from "./reproduction.js";
import { recordedStudies, type RecordedStudy } from "./study-evidence.js";
import { checkProposalTies, checkValuationTies } from "./ties.js";

export interface Recomputation {
  /** The engine that made the figures, which is numbered as the release that introduced it. */
  readonly recordedEngine: string;
  readonly engine: string;
  /** The worst of its differences'. */
  readonly outcome: Outcome;
  readonly figureCount: number;
  readonly differences: readonly JudgedDifference[];
  /** Those that account for a difference. */
  readonly corrections: readonly Pick<Correction, "name" | "engine" | "description">[];
  /** Why this engine could give no figures at all. */
  readonly error: string | null;
}

interface AreaApproval {
  readonly area: string;
  readonly group: string;
  readonly approvedBy: readonly string[];
}

export interface PackVerdict extends TrailVerdict {
  /** These are null or empty where a flaw was found before them. */
  readonly subject: EvidenceSubject | null;
  readonly approvedBy: readonly string[];
  /** Each area of the approval policy that a proposal touches. */
  readonly areas: readonly AreaApproval[];
  readonly recomputation: Recomputation | null;
  /** Whether Basisbook worked out any reserve or premium in it. If not, only diffs and the quorum are recomputed. */
  readonly valued: boolean;
  /** External models' figures, which are not among those recomputed. */
  readonly reported: readonly ReportedFigures[];
}

/** What a pack says, once it is tied to its events, and how to work it out again. */
interface RecordedRun extends StoredRun {
  readonly approvedBy: readonly string[];
  readonly areas?: readonly AreaApproval[];
  /** Default: true. */
  readonly valued?: boolean;
  /** They can be older than the impact, so another engine may have made them. */
  readonly studies?: readonly RecordedStudy[];
  readonly reported?: readonly ReportedFigures[];
  /** How many of the recorded figures those are. */
  readonly reportedCount?: number;
  recompute(): Promise<object>;
}

const RECORDED: Readonly<Record<EvidenceSubject["kind"], (pack: OpenPack) => Promise<RecordedRun>>> = {
  proposal: recordedImpact,
  valuation: recordedValuation,
  close: recordedClose,
};

/** A figure that differs is a flaw, unless another engine made it and rounding or a correction accounts for it. */
export async function verifyPack(
  zip: ZipBytes,
  trust: Trust = {},
  corrections = CORRECTIONS,
): Promise<PackVerdict> {
  let pack: OpenPack | undefined;
  let run: RecordedRun | undefined;
  let recomputation: Recomputation | null = null;

  const flaw = await firstFlaw(async () => {
    pack = await openPack(zip, trust);
    run = await RECORDED[pack.manifest.subject.kind](pack);
    recomputation = await recompute(run, corrections);
    const { recordedEngine, engine, outcome, error } = recomputation;
    if (outcome !== "not-reproduced") return;
    const what = error
      ? `Its figures cannot be recomputed from its inputs. ${error}`
      : "Its figures are not what its inputs give.";
    if (recordedEngine === engine) throw new Unsound(what);
    const why = isEarlierEngine(engine, recordedEngine)
      ? `this is the earlier engine of ${engine}`
      : "no correction since then accounts for that";
    throw new Unsound(
      `${what} Basisbook ${recordedEngine} made them, and ${why}. Verify it with ${recordedEngine}.`,
    );
  });
  return {
    sound: !flaw,
    flaw,
    eventCount: pack?.events.length ?? 0,
    checkpoint: pack?.checkpoint ?? null,
    subject: pack?.manifest.subject ?? null,
    approvedBy: run?.approvedBy ?? [],
    areas: run?.areas ?? [],
    recomputation,
    valued: run ? (run.valued ?? true) : false,
    reported: run?.reported ?? [],
  };
}

async function recompute(run: RecordedRun, table: readonly Correction[]): Promise<Recomputation> {
  const engines = { recordedEngine: run.engineVersion, engine: ENGINE_VERSION };
  try {
    let differences: JudgedDifference[] = [];
    let figureCount = 0 - (run.reportedCount ?? 0);
    for (const part of [run, ...(run.studies ?? [])]) {
      differences = differences.concat(await judgeDifferences(part, await part.recompute(), table));
      figureCount += countFigures(part.recorded);
    }
    const corrections = table
      .filter(({ name }) => differences.some(({ correction }) => correction === name))
      .map(({ name, engine, description }) => ({ name, engine, description }));
    return { ...engines, outcome: worstOf(differences), figureCount, differences, corrections, error: null };
  } catch (error) {
    // Another engine may refuse, or fail on, what the pack's own engine took.
    if (error instanceof Unsound || !(error instanceof Error)) throw error;
    return {
      ...engines,
      outcome: "not-reproduced",
      figureCount: 0,
      differences: [],
      corrections: [],
      error: error.message,
    };
  }
}

async function recordedImpact(pack: OpenPack): Promise<RecordedRun> {
  const inputs = await named<ImpactInputs>(pack, PATHS.inputs);
  const stored = await named<StoredResult>(pack, PATHS.results);
  const result = readResult(stored, inputs);
  const story = await checkProposalTies(pack, inputs, result);
  const reports = reportsIn(result);
  const studies = await recordedStudies(pack, story, inputs);
  const archive = scratchArchive(pack);
  const ratesOf = ({ grids, table }: Diff): object =>
    table
      ? { ...table, sentences: null, series: null }
      : grids.map(({ before, after }) => ({ before, after }));
  return {
    engineVersion: inputs.engineVersion,
    versions: [...inputs.before, ...inputs.changes],
    portfolios: inputs.portfolios,
    archive: pack,
    approvedBy: story.approvals.map(({ actorName }) => actorName),
    areas: result.quorum.flatMap(({ area, group }) => {
      if (!area || !group) return [];
      const members = story.approvals.filter(({ details }) => details.groups?.includes(group));
      return { area, group, approvedBy: members.map(({ actorName }) => actorName) };
    }),
    valued: result.measurements
      .map(rowsOf)
      .some(({ origin, rows }) => origin === "recomputed" && rows.length > 0),
    recorded: {
      ...stored,
      diffs: (await named<SubjectDiff[]>(pack, PATHS.diffs)).map(ratesOf),
    },
    studies,
    reported: await checkRunTies(pack, inputs, reports),
    reportedCount: countFigures(result.measurements.filter(({ origin }) => origin !== "recomputed")),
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
        ...inFormatOf(stored, await (await planImpact(archive, inputs, reports)).combine()),
        diffs: diffs.map(ratesOf),
      };
    },
  };
}

async function recordedValuation(pack: OpenPack): Promise<RecordedRun> {
  const inputs = await named<ValuationInputs>(pack, PATHS.inputs);
  await checkValuationTies(pack, inputs);
  return {
    ...valuationRun(pack, inputs, await named(pack, PATHS.results)),
    approvedBy: [],
    recompute: async () => (await planValuation(scratchArchive(pack), inputs)).combine(),
  };
}

async function recordedClose(pack: OpenPack): Promise<RecordedRun> {
  const inputs = await named<CloseInputs>(pack, PATHS.inputs);
  return {
    engineVersion: inputs.engineVersion,
    ...dependenciesOf(inputs),
    archive: pack,
    approvedBy: await checkCloseTies(pack, inputs),
    recorded: await named(pack, PATHS.results),
    recompute: async () => (await planClose(scratchArchive(pack), inputs)).combine(),
  };
}

function named<T extends object>(pack: OpenPack, path: string): Promise<T> {
  const hash = pack.manifest.files[path];
  if (!hash) throw new Unsound(`${path} is missing.`);
  return pack.load(hash);
}
