/** The lines that fetch an address, for each program. An address is percent-encoded, so it cannot end a string. */
export const CLIENTS = {
  Excel: {
    steps:
      "Choose Data › Get Data › From Other Sources › Blank Query › Advanced Editor, and paste this. When Excel asks, choose Basic, with any user name and the token as the password.",
    lines: (url: string) => `let
  Source = Web.Contents("${url}"),
  Rows = Table.PromoteHeaders(Csv.Document(Source, [Delimiter = ",", Encoding = 65001, QuoteStyle = QuoteStyle.Csv])),
  IsCode = each Text.StartsWith(_, "0") and _ <> "0" and not Text.StartsWith(_, "0.")
in
  Table.TransformColumns(Rows, {}, each if IsCode(_) then _ else try Number.FromText(_, "en-US") otherwise _)`,
  },
  Python: {
    steps: "Put the token in the environment variable BASISBOOK_TOKEN.",
    lines: (url: string) => `import os
import pandas as pd

rates = pd.read_csv(
    "${url}",
    storage_options={"Authorization": "Bearer " + os.environ["BASISBOOK_TOKEN"]},
    float_precision="round_trip", keep_default_na=False, na_values=[""],
)`,
  },
  R: {
    steps: "Put the token in the environment variable BASISBOOK_TOKEN.",
    lines: (url: string) => `rates <- read.csv(
  url("${url}", headers = c(Authorization = paste("Bearer", Sys.getenv("BASISBOOK_TOKEN")))),
  check.names = FALSE, na.strings = "", encoding = "UTF-8"
)`,
  },
} as const;

export function dataPath(
  folder: "tables" | "bases",
  key: string,
  query: Readonly<Record<string, string>>,
): string {
  const search = new URLSearchParams(query).toString();
  return `/data/${folder}/${key.split("/").map(encodeURIComponent).join("/")}.csv${search && `?${search}`}`;
}
