{{- if .Values.prometheusRule.enabled }}
{{- $groups := (.Files.Get "files/rules/service.yml" | fromYaml).groups }}
{{- if .Values.prometheusRule.monitorAlerts }}
{{- $groups = concat $groups (.Files.Get "files/rules/monitors.yml" | fromYaml).groups }}
{{- end }}
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  name: {{ include "gofstream.name" . }}
  labels:
    {{- include "gofstream.labels" . | nindent 4 }}
    {{- with .Values.prometheusRule.labels }}
    {{- toYaml . | nindent 4 }}
    {{- end }}
spec:
  groups:
    {{- toYaml $groups | nindent 4 }}
{{- end }}
