import type { ReactNode } from "react";
import type { SubjectKind } from "@/generated/graphql";
import { BasisEditor } from "./documents/basis-editor";
import { CurveEditor } from "./documents/curve-editor";
import type { Editable } from "./documents/editable";
import { ModelEditor } from "./documents/model-editor";
import { ApprovalPolicyEditor, ProductEditor } from "./documents/product-editor";
import { TableEditor } from "./tables/table-editor";

interface KindEditor {
  readonly Editor: (props: Editable<object> & { isNew: boolean; subjectKey: string }) => ReactNode;
  /** What a new one starts as. Null where the editor makes no new ones. */
  readonly blank: object | null;
  /** Describes the field in which a new one's key is typed, or finds the key in its document. */
  readonly key: { readonly hint: string } | { readonly of: (document: object) => string } | null;
}

export const KIND_EDITORS: Readonly<Record<SubjectKind, KindEditor>> = {
  BASIS: {
    Editor: BasisEditor,
    blank: { method: "net-level", mortality: [{ table: { file: "" } }], interest: [{}] },
    key: { hint: "The name by which products will use it, such as stat or gaap." },
  },
  PRODUCT: {
    Editor: ProductEditor,
    blank: { kind: "term", bases: {} },
    key: { of: (document) => ("code" in document && typeof document.code === "string" ? document.code : "") },
  },
  EXTERNAL_MODEL: {
    Editor: ({ value, onChange }) => <ModelEditor value={value} onChange={onChange} />,
    blank: { inputs: {} },
    key: { hint: "The name that its runner, pull and reconcile will be given, such as ul." },
  },
  TABLE: {
    Editor: ({ value, onChange }) => <TableEditor value={value} onChange={onChange} />,
    blank: {},
    key: { hint: "The name by which models will read it, such as ul/lapse." },
  },
  CURVE: {
    Editor: ({ value, onChange }) => <CurveEditor value={value} onChange={onChange} />,
    blank: { spot: { file: "" } },
    key: { hint: "The name by which bases will use it, such as treasury." },
  },
  APPROVAL_POLICY: {
    Editor: ({ value, onChange }) => <ApprovalPolicyEditor value={value} onChange={onChange} />,
    blank: null,
    key: null,
  },
};
