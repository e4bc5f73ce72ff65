// Reads {"schema": ..., "documents": [...]} and uses the schema as the root of a CRD, with the API
// server's own code. Prints a JSON array that says of each document whether it is stored whole.
package main

import (
	"context"
	"io"
	"log"
	"os"
	"reflect"

	"k8s.io/apiextensions-apiserver/pkg/apis/apiextensions"
	v1 "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/v1"
	crdrules "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/validation"
	"k8s.io/apiextensions-apiserver/pkg/apiserver/schema"
	"k8s.io/apiextensions-apiserver/pkg/apiserver/schema/cel"
	"k8s.io/apiextensions-apiserver/pkg/apiserver/schema/defaulting"
	"k8s.io/apiextensions-apiserver/pkg/apiserver/schema/listtype"
	"k8s.io/apiextensions-apiserver/pkg/apiserver/schema/pruning"
	"k8s.io/apiextensions-apiserver/pkg/apiserver/validation"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/apimachinery/pkg/util/json"
	costs "k8s.io/apiserver/pkg/apis/cel"
)

func must[T any](value T, err error) T {
	check(err)
	return value
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func define(written *v1.JSONSchemaProps) *apiextensions.JSONSchemaProps {
	root := &apiextensions.JSONSchemaProps{}
	check(v1.Convert_v1_JSONSchemaProps_To_apiextensions_JSONSchemaProps(written, root, nil))
	crd := &apiextensions.CustomResourceDefinition{}
	crd.Name = "cases.pmconv.example"
	crd.Spec = apiextensions.CustomResourceDefinitionSpec{
		Group:                 "pmconv.example",
		Scope:                 apiextensions.ClusterScoped,
		Names:                 apiextensions.CustomResourceDefinitionNames{Plural: "cases", Singular: "case", Kind: "Case", ListKind: "CaseList"},
		Versions:              []apiextensions.CustomResourceDefinitionVersion{{Name: "v1", Served: true, Storage: true}},
		Validation:            &apiextensions.CustomResourceValidation{OpenAPIV3Schema: root},
		PreserveUnknownFields: new(bool),
	}
	crd.Status.StoredVersions = []string{"v1"}
	check(crdrules.ValidateCustomResourceDefinition(context.Background(), crd).ToAggregate())
	return root
}

func isStored(root *apiextensions.JSONSchemaProps, document map[string]any) bool {
	structure := must(schema.NewStructural(root))
	document["apiVersion"] = "pmconv.example/v1"
	document["kind"] = "Case"
	document["metadata"] = map[string]any{"name": "case"}
	kept := runtime.DeepCopyJSON(document)
	pruning.Prune(kept, structure, true)
	defaulting.PruneNonNullableNullsWithoutDefaults(kept, structure)
	if !reflect.DeepEqual(kept, document) {
		return false
	}
	defaulting.Default(kept, structure)
	validator, _, err := validation.NewSchemaValidator(root)
	check(err)
	broken, _ := cel.NewValidator(structure, true, costs.PerCallLimit).
		Validate(context.Background(), nil, structure, kept, nil, costs.RuntimeCELCostBudget)
	broken = append(broken, validation.ValidateCustomResource(nil, kept, validator)...)
	return len(append(broken, listtype.ValidateListSetsAndMaps(nil, structure, kept)...)) == 0
}

func main() {
	var job struct {
		Schema    v1.JSONSchemaProps `json:"schema"`
		Documents []map[string]any   `json:"documents"`
	}
	check(json.Unmarshal(must(io.ReadAll(os.Stdin)), &job))
	root := define(&job.Schema)
	verdicts := []bool{}
	for _, document := range job.Documents {
		verdicts = append(verdicts, isStored(root, document))
	}
	must(os.Stdout.Write(must(json.Marshal(verdicts))))
}
