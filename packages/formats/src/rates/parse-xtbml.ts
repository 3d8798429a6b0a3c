import { InputError } from "@basisbook/calc";
import { xmlParser } from "../input/xml.js";
import {
  emptyFile,
  emptyTable,
  publishedNumber,
  type PublishedFile,
  type PublishedTable,
} from "./published-file.js";

export function parseXtbml(place: string, xml: string): PublishedFile {
  const file = emptyFile();
  let table: PublishedTable | undefined;
  let isRoot = true;
  /** The `t` of each open Axis or Y element. The innermost Axis has none. */
  const path: (string | undefined)[] = [];

  const parser = xmlParser(place, {
    open(name, attributes) {
      if (isRoot && name !== "XTbML")
        throw InputError.at(place, `This XML file holds <${name}>, not an XTbML table.`);
      isRoot = false;
      if (name === "Table") file.tables.push((table = emptyTable()));
      else if (name === "AxisDef") table?.axes.push({ name: attributes.id ?? "", min: NaN, max: NaN });
      else if (name === "Axis" || name === "Y") path.push(attributes.t);
    },
    close(name, untrimmed) {
      const text = untrimmed.trim();
      const axis = table?.axes.at(-1);
      if (name === "Y" && table) {
        const written = path.filter((key) => key !== undefined);
        const at = `${place}, table ${file.tables.length}, at ${written.join(", ")}`;
        table.points.push({
          keys: written.map((key) => publishedNumber(at, key)),
          value: text ? publishedNumber(at, text) : null,
        });
      }
      if (name === "Axis" || name === "Y") path.pop();
      else if (name === "TableIdentity") file.identity = text;
      else if (name === "TableName") file.name = text;
      else if (name === "ProviderName") file.provider = text;
      else if (name === "ContentType") file.contentType = text;
      else if (name === "TableDescription") (table ?? file).description = text;
      else if (name === "Comments") file.comments = text;
      else if (name === "ScalingFactor" && table && text)
        table.scalingFactor = publishedNumber(`${place}, ScalingFactor`, text);
      else if (name === "AxisName" && axis && text) axis.name = text;
      else if (name === "MinScaleValue" && axis) axis.min = parseFloat(text);
      else if (name === "MaxScaleValue" && axis) axis.max = parseFloat(text);
    },
  });
  parser.write(xml.trimStart());
  parser.close();
  return file;
}
