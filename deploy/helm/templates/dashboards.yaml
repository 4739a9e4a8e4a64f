{{- if .Values.dashboards.enabled }}
apiVersion: v1
kind: ConfigMap
metadata:
  name: {{ include "gofstream.name" . }}-dashboards
  labels:
    {{- include "gofstream.labels" . | nindent 4 }}
    {{- with .Values.dashboards.labels }}
    {{- toYaml . | nindent 4 }}
    {{- end }}
data:
  {{- range $name := list "overview" "monitor" "service" }}
  gofstream-{{ $name }}.json: |
    {{- $.Files.Get (printf "files/dashboards/%s.json" $name) | trim | nindent 4 }}
  {{- end }}
{{- end }}
