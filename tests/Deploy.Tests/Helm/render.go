// Renders a chart where Helm is not installed, with the libraries that Helm itself uses: text/template, Sprig and
// sigs.k8s.io/yaml. It knows only the part of Helm that this chart needs.
//
//	render manifests CHART RELEASE [VALUES...]   like helm template
//	render notes CHART RELEASE [VALUES...]       what helm install prints
//	render values CHART RELEASE [VALUES...]      the merged values as JSON, as Helm checks them against the schema
package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"text/template"

	"github.com/Masterminds/sprig"
	"sigs.k8s.io/yaml"
)

type object = map[string]any

type chartFiles string

func (root chartFiles) Get(name string) string {
	return string(must(os.ReadFile(filepath.Join(string(root), name))))
}

func main() {
	mode, chart, release := os.Args[1], os.Args[2], os.Args[3]
	values := read(filepath.Join(chart, "values.yaml"))
	for _, path := range os.Args[4:] {
		merge(values, read(path))
	}
	if mode == "values" {
		fmt.Println(string(must(json.Marshal(values))))
		return
	}

	about := read(filepath.Join(chart, "Chart.yaml"))
	scope := object{
		"Values":  values,
		"Files":   chartFiles(chart),
		"Chart":   object{"Name": about["name"], "Version": about["version"], "AppVersion": about["appVersion"]},
		"Release": object{"Name": release, "Namespace": "default", "Service": "Helm"},
	}
	// Stricter than Helm, which renders a misspelt value as nothing.
	templates := template.New("chart").Option("missingkey=error")
	templates.Funcs(sprig.TxtFuncMap()).Funcs(helmFunctions(templates))
	must(templates.ParseGlob(filepath.Join(chart, "templates", "*")))

	if mode == "notes" {
		fmt.Print(must(execute(templates, "NOTES.txt", scope)))
		return
	}
	for _, path := range must(filepath.Glob(filepath.Join(chart, "templates", "*.yaml"))) {
		if text := must(execute(templates, filepath.Base(path), scope)); strings.TrimSpace(text) != "" {
			must(yaml.YAMLToJSONStrict([]byte(text)))
			fmt.Printf("---\n%s\n", text)
		}
	}
}

func helmFunctions(templates *template.Template) template.FuncMap {
	return template.FuncMap{
		"include":  func(name string, scope any) (string, error) { return execute(templates, name, scope) },
		"toYaml":   func(value any) string { return strings.TrimSuffix(string(must(yaml.Marshal(value))), "\n") },
		"fromYaml": func(text string) object { return parse([]byte(text)) },
		"required": func(message string, value any) (any, error) {
			if value == nil || value == "" {
				return nil, errors.New(message)
			}
			return value, nil
		},
	}
}

func execute(templates *template.Template, name string, scope any) (string, error) {
	var text strings.Builder
	err := templates.ExecuteTemplate(&text, name, scope)
	return text.String(), err
}

func merge(into, from object) {
	for key, value := range from {
		inner, isObject := value.(object)
		if existing, wasObject := into[key].(object); isObject && wasObject {
			merge(existing, inner)
		} else {
			into[key] = value
		}
	}
}

func read(path string) object { return parse(must(os.ReadFile(path))) }

func parse(text []byte) (result object) {
	must(0, yaml.Unmarshal(text, &result))
	return result
}

func must[T any](value T, err error) T {
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	return value
}
