// The least that makes an .xlsx or an .ods file. Sheets are { name: rows }, and a cell is a number, a string or a Date.

import { strToU8, zipSync } from "fflate";

const zip = (files) => Buffer.from(zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, strToU8(text)]))));
const each = (list, write) => list.map(write).join("");
const OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/** `rawRows` is XML to add to each sheet. */
export function xlsx(sheets, rawRows = "") {
  const names = Object.keys(sheets);
  const cell = (value, place) => {
    if (value instanceof Date) return `<c r="${place}" s="1"><v>${value / 86_400_000 + 25_569}</v></c>`;
    return typeof value === "number" ? `<c r="${place}"><v>${value}</v></c>` : `<c r="${place}" t="inlineStr"><is><t>${value}</t></is></c>`;
  };
  const row = (cells, index) => `<row r="${index + 1}">${each(cells, (value, column) => cell(value, "ABCDEFGH"[column] + (index + 1)))}</row>`;
  const relation = (id, type, target) => `<Relationship Id="${id}" Type="${OFFICE}/${type}" Target="${target}"/>`;
  return zip({
    "_rels/.rels": `<Relationships>${relation("book", "officeDocument", "xl/workbook.xml")}</Relationships>`,
    "xl/workbook.xml": `<workbook xmlns:r="${OFFICE}"><sheets>${each(names, (name, at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="s${at}"/>`)}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${each(names, (_, at) => relation(`s${at}`, "worksheet", `worksheets/sheet${at}.xml`))}</Relationships>`,
    "xl/styles.xml": '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
    ...Object.fromEntries(names.map((name, at) => [`xl/worksheets/sheet${at}.xml`, `<worksheet><sheetData>${each(sheets[name], row)}${rawRows}</sheetData></worksheet>`])),
  });
}

export function ods(sheets, rawRows = "") {
  const cell = (value) => {
    if (value instanceof Date) return `<table:table-cell office:value-type="date" office:date-value="${value.toISOString().slice(0, 10)}"/>`;
    if (typeof value === "number") return `<table:table-cell office:value-type="float" office:value="${value}"/>`;
    return `<table:table-cell office:value-type="string"><text:p>${value}</text:p></table:table-cell>`;
  };
  const rows = (all) => each(all, (cells) => `<table:table-row>${each(cells, cell)}</table:table-row>`);
  const tables = each(Object.entries(sheets), ([name, all]) => `<table:table table:name="${name}">${rows(all)}${rawRows}</table:table>`);
  return zip({
    mimetype: "application/vnd.oasis.opendocument.spreadsheet",
    "META-INF/manifest.xml": "<manifest:manifest/>",
    "content.xml": `<office:document-content><office:body><office:spreadsheet>${tables}</office:spreadsheet></office:body></office:document-content>`,
  });
}

export const WARD = {
  Notes: [["Read me first"]],
  Norte: [["Weekly report"], [], ["date", "cases"], [new Date("2024-03-04"), 1.234], [new Date("2024-03-11"), 987]],
  Sul: [["week", "cases"], [1, 100], [2, 200], [3, 150]],
};
