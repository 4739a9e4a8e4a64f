{{/* The name of this release's objects, short enough for a suffix. */}}
{{- define "gofstream.name" -}}
{{- ternary .Release.Name (printf "%s-gofstream" .Release.Name) (contains "gofstream" .Release.Name) | trunc 52 | trimSuffix "-" -}}
{{- end -}}

{{- define "gofstream.selector" -}}
app.kubernetes.io/name: gofstream
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end -}}

{{- define "gofstream.labels" -}}
{{ include "gofstream.selector" . }}
app.kubernetes.io/version: {{ .Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ .Release.Service }}
helm.sh/chart: {{ printf "%s-%s" .Chart.Name .Chart.Version | replace "+" "_" }}
{{- end -}}

{{/* Helm reads YAML 1.1, where a bare y is the boolean true. Axes and masks have a key y, so it is put back. */}}
{{- define "gofstream.config" -}}
{{- regexReplaceAll "(?m)^([ -]*)\"true\":" (toYaml .Values.config) "${1}\"y\":" -}}
{{- end -}}
