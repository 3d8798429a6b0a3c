schema: ../../schema.graphql
documents: ["src/**/*.{ts,tsx}", "!src/generated/**"]
ignoreNoDocuments: true
errorsOnly: true
generates:
  src/generated/:
    preset: client
    presetConfig:
      fragmentMasking: false
    config:
      useTypeImports: true
      enumsAsTypes: true
      defaultScalarType: unknown
      scalars:
        ID: string
        Date: string
        DateTime: string
        TableCell: { input: unknown, output: 'import("@basisbook/calc").TableCell' }
        TableRow: { input: unknown, output: 'readonly import("@basisbook/calc").TableCell[]' }
        BasisDocument: { input: unknown, output: 'import("@basisbook/calc").BasisDocument' }
        ProductDocument: { input: unknown, output: 'import("@basisbook/calc").ProductDocument' }
        CurveDocument: { input: unknown, output: 'import("@basisbook/calc").CurveDocument' }
        ExternalModelDocument: { input: unknown, output: 'import("@basisbook/review").ExternalModel' }
        ApprovalPolicyDocument:
          { input: unknown, output: 'import("@/products/approval-policy").ApprovalPolicy' }
