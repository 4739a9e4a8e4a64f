{{- $_ := required "config.kafka.bootstrapServers: name your Kafka brokers; without them no state outlives a pod" .Values.config.kafka.bootstrapServers }}
{{- if not .Values.config.monitors }}
{{- fail "config.monitors: list at least one monitor; examples/values.yaml shows some" }}
{{- end }}
apiVersion: v1
kind: ConfigMap
metadata:
  name: {{ include "gofstream.name" . }}
  labels:
    {{- include "gofstream.labels" . | nindent 4 }}
data:
  gofstream.yaml: |
    {{- include "gofstream.config" . | nindent 4 }}
  {{- with .Values.files }}
  {{- toYaml . | nindent 2 }}
  {{- end }}
