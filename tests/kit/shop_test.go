package shop

import (
	"encoding/json"
	"testing"
)

func TestValidValuesComeBack(t *testing.T) {
	for _, text := range []string{
		`{"state":"new","payment":{"by":"cash"}}`,
		`{"state":"paid \"é\"","payment":{"by":"debit","number":"1"},"count":2,"parts":[],` +
			`"labels":{"a":[[]]},"either":1.5,"level":2}`,
	} {
		var order Order
		if err := json.Unmarshal([]byte(text), &order); err != nil {
			t.Fatal(err)
		}
		if written, _ := json.Marshal(order); string(written) != text {
			t.Errorf("%s came back as %s", text, written)
		}
	}
}

func TestEnumsAndTagsAreChecked(t *testing.T) {
	for _, text := range []string{
		`{"state":"old"}`, `{"payment":{"by":"gold"}}`, `{"payment":{}}`,
		`{"payment":{"by":"card","number":1}}`,
	} {
		if json.Unmarshal([]byte(text), new(Order)) == nil {
			t.Errorf("%s is accepted", text)
		}
	}
}
