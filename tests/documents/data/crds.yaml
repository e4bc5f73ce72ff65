apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
spec:
  group: g
  names: {kind: Kiln}
  versions:
    - name: v1
      schema:
        openAPIV3Schema:
          required: [a]
          properties:
            a: {x-kubernetes-int-or-string: true, nullable: true, default: 1}
            b: {x-kubernetes-list-type: set, x-kubernetes-list-map-keys: [k]}
---
kind: Other
