import { createHash } from "node:crypto";
import { basename } from "node:path";
import { InputError, type FileRates } from "@basisbook/calc";
import { LIMITS, withCommas } from "../input/limits.js";
import { isPolicyHeader } from "../records/map-columns.js";
import { readText } from "../rows/decode-text.js";
import { chooseSheet, openFile, TOP_ROWS } from "../rows/open-file.js";
import { firstRows, type Row, type Sheet } from "../cells/row.js";
import { bytesSource, readBytes, type Source } from "../input/source.js";
import { eiopaRows, isEiopa, isEiopaCurve } from "./eiopa.js";
import { findHeader } from "../grids/find-header.js";
import { isSoaCsv, parseSoaCsv } from "./parse-soa-csv.js";
import { parseXtbml } from "./parse-xtbml.js";
import { CHECK_SELECT_ROWS } from "./place-ultimate.js";
import { plainRates } from "./plain-rates.js";
import { publishedRates } from "./published-rates.js";
import { KIND_NAMES, type RateOptions, type Rates, type Reading } from "./rate-options.js";
import { findCurveHeader } from "./curve-publishers.js";
import { dailyCurve } from "./daily-curves.js";

/** Reads a table, a lapse list, an improvement scale or a curve. Throws InputError for anything it is not sure of. */
export async function readRates(source: Source, options: RateOptions = {}): Promise<FileRates> {
  return readRatesInto({ options, notes: [], where: {} }, source);
}

const LONGEST_NAME = 200;
const tidy = (text: string | undefined): string =>
  (text ?? "")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim()
    .slice(0, LONGEST_NAME)
    .replace(/\p{Cs}/gu, "");

export async function readRatesInto(reading: Reading, source: Source): Promise<FileRates> {
  const bytes = await readBytes(source, LIMITS.rateFileBytes);
  const rates = await ratesOf(bytesSource(source.name, bytes), reading);
  const provider = tidy(reading.provider);
  const fileHash = createHash("sha256").update(bytes).digest("hex");
  return {
    source: {
      name: [tidy(reading.name) || tidy(basename(source.name)), ...(reading.chosen ?? []).map(tidy)].join(
        ", ",
      ),
      ...(provider && { provider }),
      fileHash,
      ...(reading.notes.includes(CHECK_SELECT_ROWS) && { selectRowsInDoubt: true }),
    },
    ...rates,
  };
}

async function ratesOf(source: Source, reading: Reading): Promise<Rates> {
  const { options } = reading;
  const file = await openFile(source, { anyCodePage: true });
  if (file.format === "xml") {
    reading.format = "xtbml";
    if (options.sheet !== undefined)
      throw InputError.at(source.name, "An XTbML file has no sheets. Leave sheet out, or use part.");
    return publishedRates(
      source.name,
      parseXtbml(source.name, await readText(source, { anyCodePage: true })),
      reading,
    );
  }
  reading.format = file.format;
  reading.sheets = file.sheets.flatMap(({ name }) => name ?? []);
  const sheet = await chooseSheet(
    source.name,
    file.sheets,
    options.sheet,
    (top, name) =>
      !top.some(isPolicyHeader) &&
      !/\bfwds?\b/i.test(name ?? "") &&
      (isEiopaCurve(name, top) ||
        findHeader(top) >= 0 ||
        findCurveHeader(top) !== undefined ||
        isSoaCsv(top)),
  );
  reading.sheet = sheet;
  reading.top = await firstRows(sheet, TOP_ROWS);
  if (reading.top.some(isPolicyHeader)) {
    throw InputError.at(
      sheet.place,
      "This file holds policies or their results, not a table of rates. Use another file.",
    );
  }
  const rows = await allRows(sheet);
  if (isSoaCsv(rows)) {
    reading.format = "soa-csv";
    return publishedRates(sheet.place, parseSoaCsv(sheet.place, rows, options), reading);
  }
  const isEiopaSheet =
    isEiopa(rows) || (sheet.name === "Shocks" && file.sheets.some(({ name }) => name === "RFR_spot_no_VA"));
  const format = isEiopaSheet ? "eiopa" : findCurveHeader(rows)?.publisher.format;
  if (!format) return plainRates(sheet, rows, reading);

  reading.format = format;
  if (options.expects && options.expects !== "spot") {
    throw InputError.at(
      sheet.place,
      `This file holds interest rates, but ${KIND_NAMES[options.expects]} are needed here. Use another file.`,
    );
  }
  if (!isEiopaSheet) return dailyCurve(sheet, rows, reading);
  const curves = eiopaRows(sheet, rows, reading);
  const asFractions: Reading = {
    ...reading,
    options: { unit: "fraction", compounding: "annual", ...options, expects: "spot" },
  };
  try {
    return plainRates(sheet, curves, asFractions);
  } finally {
    Object.assign(reading, asFractions);
  }
}

async function allRows(sheet: Sheet): Promise<Row[]> {
  const rows: Row[] = [];
  let cells = 0;
  for await (const batch of sheet.batches()) {
    for (const row of batch) {
      rows.push(row);
      cells += row.cells.length;
    }
    if (cells > LIMITS.rateCells) {
      throw InputError.at(
        sheet.place,
        `A table of rates is limited to ${withCommas(LIMITS.rateCells)} cells. Check that this is the right file.`,
      );
    }
  }
  return rows;
}
