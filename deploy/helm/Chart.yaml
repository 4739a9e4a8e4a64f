apiVersion: v2
name: gofstream
description: Data-quality monitoring for streaming detector data, with calibrated p-values and alerts from Kafka.
type: application
version: 0.1.0
appVersion: 0.1.0
kubeVersion: ">= 1.25.0-0"
keywords: [data-quality, kafka, monitoring, statistics]
