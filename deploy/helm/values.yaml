# GofStream's configuration, as in docs/configuration.md. The brokers and at least one monitor are required.
# Quote a value such as "y", "n" or "on": Helm reads these as booleans.
config:
  kafka:
    bootstrapServers: ""
  monitors: []

# Text files that the configuration names, such as references: --set-file 'files.good\.json=good.json'.
# A ConfigMap holds 1 MiB; mount larger files with volumes and volumeMounts.
files: {}

# Environment variables from existing Secrets. They override the configuration.
#   GOFSTREAM_HTTP__TOKEN: { secret: gofstream, key: token }
secretEnv: {}
env: {}

# Replicas share the monitors. More replicas than the topics have partitions only serve the page.
replicas: 2

image:
  # Build the Dockerfile and push it to your registry.
  repository: gofstream
  # Empty: the chart's appVersion.
  tag: ""
  pullPolicy: IfNotPresent
  pullSecrets: []

resources:
  requests: { cpu: "1", memory: 1Gi }
  limits: { memory: 2Gi }

probes:
  startup: { periodSeconds: 2, timeoutSeconds: 5, failureThreshold: 90 }
  liveness: { periodSeconds: 10, timeoutSeconds: 5, failureThreshold: 6 }
  readiness: { periodSeconds: 5, timeoutSeconds: 5, failureThreshold: 3 }

# Time to checkpoint and leave the consumer groups.
terminationGracePeriodSeconds: 60

podSecurityContext:
  runAsNonRoot: true
  runAsUser: 10001
  runAsGroup: 10001
  fsGroup: 10001
  seccompProfile: { type: RuntimeDefault }

securityContext:
  allowPrivilegeEscalation: false
  readOnlyRootFilesystem: true
  capabilities: { drop: [ALL] }

service:
  type: ClusterIP
  port: 80
  annotations: {}

ingress:
  enabled: false
  className: ""
  host: ""
  tlsSecret: ""
  annotations: {}

disruptionBudget:
  enabled: true
  maxUnavailable: 1

# These two need the Prometheus Operator. The labels are for its selectors.
serviceMonitor:
  enabled: false
  interval: 15s
  labels: {}

prometheusRule:
  enabled: false
  # Also raise the monitors' alerts from Prometheus. Leave it off where config.notifications names an Alertmanager.
  monitorAlerts: false
  labels: {}

# A ConfigMap for Grafana's dashboard sidecar.
dashboards:
  enabled: false
  labels: { grafana_dashboard: "1" }

volumes: []
volumeMounts: []
podLabels: {}
podAnnotations: {}
nodeSelector: {}
affinity: {}
tolerations: []
