import { type DatedCurve, type Product, type StatedBasis } from "@basisbook/calc";
import { sameData } from "../same-data.js";
import { areaSettings } from "./areas.js";
import { basisSections, basisSettings, isLeftToParent } from "./basis-sections.js";
import { type ApprovalPolicy, withDefaults } from "../subjects/approval-policy.js";
import type { Diff, Sentence, Setting } from "./diff.js";
import { diffSection } from "./diff-section.js";
import { cashValueSection, renewalSection } from "./mortality-and-morbidity.js";
import { approvalPolicySettings, changedSettings, productSettings, setting } from "./settings.js";
import { spotSection } from "./interest.js";

/** A first version gets one sentence for each section of settings; a later one, one for each change. */
export function diffSettings(before: readonly Setting[] | null, after: readonly Setting[]): Diff {
  const settings = changedSettings(before ?? [], after);
  const sentences = settings.map(({ section, address, label, before: was, after: is }): Sentence => {
    return {
      section,
      addresses: [address],
      text: before ? `${label}: ${was ?? "none"} → ${is ?? "none"}` : `${label}: ${is}`,
    };
  });
  if (before) return { sentences, settings, grids: [] };
  const bySection = [...new Set(sentences.map(({ section }) => section))].map((section): Sentence => {
    const parts = sentences.filter((sentence) => sentence.section === section);
    return {
      section,
      text: parts.map(({ text }) => text).join(". "),
      addresses: parts.flatMap((part) => part.addresses),
    };
  });
  return { sentences: bySection, settings, grids: [] };
}

function joined(before: object | null, after: object, parts: readonly Diff[]): Diff {
  const sentences = parts.flatMap((part) => part.sentences);
  if (sentences.length === 0 && !sameData(before, after)) {
    sentences.push({
      section: "document",
      text: "Written differently, with no effect on any figure",
      addresses: [],
    });
  }
  return {
    sentences,
    settings: parts.flatMap((part) => part.settings),
    grids: parts.flatMap((part) => part.grids),
  };
}

/**
 * `before` is `null` for a new basis. A derived basis that has been made whole is compared on all its rates. One
 * that has not is compared on what it states, and a section that it comes to inherit is only named.
 */
export function diffBasis(before: StatedBasis | null, after: StatedBasis): Diff {
  const isKnown = ({ section }: Setting): boolean => !isLeftToParent(after, section);
  return joined(before, after, [
    diffSettings(before && basisSettings(before).filter(isKnown), basisSettings(after)),
    ...basisSections(after)
      .filter(({ section }) => !isLeftToParent(after, section.key))
      .map(({ section, rulesOf }) =>
        diffSection(
          section,
          before && !isLeftToParent(before, section.key) ? rulesOf(before) : null,
          rulesOf(after),
        ),
      ),
  ]);
}

/** `before` is `null` for a new product. */
export function diffProduct(before: Product | null, after: Product): Diff {
  return joined(before, after, [
    diffSettings(before && productSettings(before), productSettings(after)),
    diffSection(
      cashValueSection,
      before && (before.cashValues?.mortality ?? []),
      after.cashValues?.mortality ?? [],
    ),
    diffSection(renewalSection, before && (before.renewalRates ?? []), after.renewalRates ?? []),
  ]);
}

/** `before` is `null` for a new curve. */
export function diffCurve(before: DatedCurve | null, after: DatedCurve): Diff {
  const dated = ({ date }: DatedCurve): Setting[] => setting("date", date, "observed on");
  const rates = ({ date: _, ...curve }: DatedCurve): Omit<DatedCurve, "date">[] => [curve];
  return joined(before, after, [
    diffSettings(before && dated(before), dated(after)),
    diffSection(spotSection, before && rates(before), rates(after)),
  ]);
}

export function diffApprovalPolicy(before: ApprovalPolicy | null, after: ApprovalPolicy): Diff {
  const settingsOf = (policy: ApprovalPolicy): Setting[] => [
    ...approvalPolicySettings(withDefaults(policy)),
    ...areaSettings(policy.areas),
  ];
  return diffSettings(before && settingsOf(before), settingsOf(after));
}
