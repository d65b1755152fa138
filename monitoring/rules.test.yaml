# For `promtool test rules`. Each alert has a case in which it fires, and one close by in which it must not.
rule_files: [rules.yaml]
evaluation_interval: 1m
tests:
  - name: a station is silent though its node has gone, and one that moved to another node is not
    interval: 1h
    input_series:
      - { series: 'windstream_last_arrival_timestamp_seconds{instance="a",station="maspalomas"}', values: 0x1 }
      - { series: 'windstream_last_arrival_timestamp_seconds{instance="a",station="svalbard"}', values: 0x1 }
      - { series: 'windstream_last_arrival_timestamp_seconds{instance="b",station="svalbard"}', values: 0+3600x13 }
    alert_rule_test:
      - { alertname: WindstreamStationSilent, eval_time: 11h, exp_alerts: [] }
      - alertname: WindstreamStationSilent
        eval_time: 13h
        exp_alerts:
          - exp_labels: { severity: warning, station: maspalomas }
            exp_annotations: { summary: "Nothing has come from maspalomas for 12 hours." }
      - { alertname: WindstreamNoObservations, eval_time: 13h, exp_alerts: [] }

  - name: all stations fall silent
    interval: 1h
    input_series:
      - { series: 'windstream_last_arrival_timestamp_seconds{station="svalbard"}', values: 0x4 }
    alert_rule_test:
      - { alertname: WindstreamNoObservations, eval_time: 2h, exp_alerts: [] }
      - alertname: WindstreamNoObservations
        eval_time: 4h
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations: { summary: "Nothing has come from any station for 3 hours." }

  - name: one station delivers late
    interval: 1m
    input_series:
      - { series: 'windstream_delivery_delay_seconds_bucket{station="athens",le="10800"}', values: 0+1x60 }
      - { series: 'windstream_delivery_delay_seconds_bucket{station="athens",le="+Inf"}', values: 0+4x60 }
      - { series: 'windstream_delivery_delay_seconds_bucket{station="svalbard",le="10800"}', values: 0+3x60 }
      - { series: 'windstream_delivery_delay_seconds_bucket{station="svalbard",le="+Inf"}', values: 0+4x60 }
    alert_rule_test:
      - { alertname: WindstreamDeliveryLate, eval_time: 20m, exp_alerts: [] }
      - alertname: WindstreamDeliveryLate
        eval_time: 50m
        exp_alerts:
          - exp_labels: { severity: warning, station: athens }
            exp_annotations: { summary: "Most data from athens is over 3 hours old when it arrives." }

  - name: one reject raises the alert for half an hour, and a restart does not
    interval: 1m
    input_series:
      - { series: 'windstream_rejects_total{instance="a"}', values: 0x10 1x60 }
      - { series: 'windstream_rejects_total{instance="b"}', values: 7x3 0x67 }
    alert_rule_test:
      - { alertname: WindstreamRejects, eval_time: 9m, exp_alerts: [] }
      - alertname: WindstreamRejects
        eval_time: 15m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations: { summary: "Input was rejected in the last 30 minutes." }
      - { alertname: WindstreamRejects, eval_time: 50m, exp_alerts: [] }

  - name: records are lost under a running node
    interval: 1m
    input_series:
      - { series: 'windstream_records_lost_total', values: 0x420 30x20 }
    alert_rule_test:
      - { alertname: WindstreamRecordsLost, eval_time: 400m, exp_alerts: [] }
      - alertname: WindstreamRecordsLost
        eval_time: 430m
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations: { summary: "Records were deleted before they were read." }

  - name: records are lost before a node's first scrape
    interval: 1m
    input_series:
      - { series: 'windstream_records_lost_total', values: 30x420 }
    alert_rule_test:
      - alertname: WindstreamRecordsLost
        eval_time: 5m
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations: { summary: "Records were deleted before they were read." }
      - { alertname: WindstreamRecordsLost, eval_time: 400m, exp_alerts: [] }

  - name: the wind forecast ends at 4 hours, whatever the other fields do
    interval: 1m
    input_series:
      - { series: 'windstream_forecast_valid_timestamp_seconds{quantity="10u"}', values: 14400x90 }
      - { series: 'windstream_forecast_valid_timestamp_seconds{quantity="sst"}', values: 0x90 }
      - { series: 'windstream_forecast_valid_timestamp_seconds{quantity="swh"}', values: 86400x90 }
    alert_rule_test:
      - { alertname: WindstreamForecastRunningOut, eval_time: 55m, exp_alerts: [] }
      - alertname: WindstreamForecastRunningOut
        eval_time: 80m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations: { summary: "The wind forecast reaches less than 3 hours ahead." }

  - name: winds of one satellite lose their background, and a few of another
    interval: 1m
    input_series:
      - { series: 'windstream_counts_total{name="winds",satellite="ers2"}', values: 0+1000x40 }
      - { series: 'windstream_counts_total{name="winds_without_background",satellite="ers2"}', values: 0x20 1000+1000x19 }
      - { series: 'windstream_counts_total{name="winds",satellite="metopc"}', values: 0+1000x40 }
      - { series: 'windstream_counts_total{name="winds_without_background",satellite="metopc"}', values: 0+10x40 }
    alert_rule_test:
      - { alertname: WindstreamWindsWithoutForecast, eval_time: 15m, exp_alerts: [] }
      - alertname: WindstreamWindsWithoutForecast
        eval_time: 30m
        exp_alerts:
          - exp_labels: { severity: critical, satellite: ers2 }
            exp_annotations: { summary: "ers2 winds have no model wind, so their directions may be reversed." }

  - name: the monitoring flag is raised for one product
    interval: 1m
    input_series:
      - { series: 'windstream_counts_total{name="winds_under_monitoring_flag",satellite="metopb"}', values: 0x10 800x60 }
      - { series: 'windstream_counts_total{name="winds_under_monitoring_flag",satellite="metopc"}', values: 0x70 }
    alert_rule_test:
      - { alertname: WindstreamMonitoringFlag, eval_time: 9m, exp_alerts: [] }
      - alertname: WindstreamMonitoringFlag
        eval_time: 12m
        exp_alerts:
          - exp_labels: { severity: critical, satellite: metopb }
            exp_annotations: { summary: "The monitoring flag is raised for metopb." }
      - { alertname: WindstreamMonitoringFlag, eval_time: 50m, exp_alerts: [] }

  - name: quality control rejects a fifth of one satellite's winds
    interval: 1m
    input_series:
      - { series: 'windstream_counts_total{name="winds",satellite="metopb"}', values: 0+1000x90 }
      - { series: 'windstream_counts_total{name="winds_failing_qc",satellite="metopb"}', values: 0+200x90 }
      - { series: 'windstream_counts_total{name="winds",satellite="metopc"}', values: 0+1000x90 }
      - { series: 'windstream_counts_total{name="winds_failing_qc",satellite="metopc"}', values: 0+50x90 }
    alert_rule_test:
      - { alertname: WindstreamQualityControlHigh, eval_time: 50m, exp_alerts: [] }
      - alertname: WindstreamQualityControlHigh
        eval_time: 80m
        exp_alerts:
          - exp_labels: { severity: warning, satellite: metopb }
            exp_annotations: { summary: "Over 10 % of metopb winds fail quality control." }

  - name: half of the winds are late, and one in twenty of the altimeter products
    interval: 1m
    input_series:
      - { series: 'windstream_product_latency_seconds_bucket{family="winds",le="300"}', values: 0+10x30 }
      - { series: 'windstream_product_latency_seconds_bucket{family="winds",le="1200"}', values: 0+20x30 }
      - { series: 'windstream_product_latency_seconds_bucket{family="winds",le="+Inf"}', values: 0+20x30 }
      - { series: 'windstream_product_latency_seconds_bucket{family="altimeter",le="300"}', values: 0+19x30 }
      - { series: 'windstream_product_latency_seconds_bucket{family="altimeter",le="1200"}', values: 0+20x30 }
      - { series: 'windstream_product_latency_seconds_bucket{family="altimeter",le="+Inf"}', values: 0+20x30 }
    alert_rule_test:
      - { alertname: WindstreamProductsLate, eval_time: 5m, exp_alerts: [] }
      - alertname: WindstreamProductsLate
        eval_time: 20m
        exp_alerts:
          - exp_labels: { severity: warning, family: winds }
            exp_annotations: { summary: "A tenth of the winds products come over 5 minutes after their input." }

  - name: lag adds up over partitions, and counts once for a partition
    interval: 1m
    input_series:
      - { series: 'windstream_consumer_lag{instance="a",partition="0"}', values: 150x50 }
      - { series: 'windstream_consumer_lag{instance="b",partition="0"}', values: 150x50 }
      - { series: 'windstream_consumer_lag{instance="b",partition="1"}', values: 0x20 100x29 }
      - { series: 'windstream_products_total', values: 0+5x50 }
    alert_rule_test:
      - { alertname: WindstreamLagHigh, eval_time: 19m, exp_alerts: [] }
      - { alertname: WindstreamLagHigh, eval_time: 30m, exp_alerts: [] }
      - alertname: WindstreamLagHigh
        eval_time: 40m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations: { summary: "Over 200 records have been waiting for 15 minutes." }
      - { alertname: WindstreamStalled, eval_time: 40m, exp_alerts: [] }

  - name: products stop while a record waits
    interval: 1m
    input_series:
      - { series: 'windstream_consumer_lag{instance="a",partition="0"}', values: 0x30 1x30 }
      - { series: 'windstream_products_total', values: 0+5x10 50x50 }
    alert_rule_test:
      - { alertname: WindstreamStalled, eval_time: 30m, exp_alerts: [] }
      - alertname: WindstreamStalled
        eval_time: 45m
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations: { summary: "Records are waiting, and no product is being written." }

  - name: no product was ever written
    interval: 1m
    input_series:
      - { series: 'windstream_consumer_lag{instance="a",partition="0"}', values: 1x30 }
    alert_rule_test:
      - alertname: WindstreamStalled
        eval_time: 15m
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations: { summary: "Records are waiting, and no product is being written." }

  - name: one node retries for long, and another once
    interval: 1m
    input_series:
      - { series: 'windstream_retries_total{instance="a"}', values: 0+6x30 }
      - { series: 'windstream_retries_total{instance="b"}', values: 0x5 3x24 }
    alert_rule_test:
      - { alertname: WindstreamRetrying, eval_time: 8m, exp_alerts: [] }
      - alertname: WindstreamRetrying
        eval_time: 20m
        exp_alerts:
          - exp_labels: { severity: warning, instance: a }
            exp_annotations: { summary: "a keeps failing to reach a store or a sink." }

  - name: one node never becomes ready, and then the other vanishes
    interval: 1m
    input_series:
      - { series: 'windstream_ready{instance="a"}', values: 1x20 stale }
      - { series: 'windstream_ready{instance="b"}', values: 0x40 }
      - { series: 'windstream_cluster_members{instance="a"}', values: 1x20 stale }
      - { series: 'windstream_cluster_members{instance="b"}', values: 0x40 }
    alert_rule_test:
      - { alertname: WindstreamNodeNotReady, eval_time: 5m, exp_alerts: [] }
      - alertname: WindstreamNodeNotReady
        eval_time: 15m
        exp_alerts:
          - exp_labels: { severity: warning, instance: b }
            exp_annotations: { summary: "b has not been ready for 10 minutes." }
      - { alertname: WindstreamClusterSplit, eval_time: 15m, exp_alerts: [] }
      - { alertname: WindstreamDown, eval_time: 23m, exp_alerts: [] }
      - alertname: WindstreamDown
        eval_time: 30m
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations: { summary: "No node is ready, or none can be scraped." }

  - name: three nodes part into two and one
    interval: 1m
    input_series:
      - { series: 'windstream_ready{instance="a"}', values: 1x30 }
      - { series: 'windstream_ready{instance="b"}', values: 1x30 }
      - { series: 'windstream_ready{instance="c"}', values: 1x30 }
      - { series: 'windstream_cluster_members{instance="a"}', values: 3x10 2x19 }
      - { series: 'windstream_cluster_members{instance="b"}', values: 3x10 2x19 }
      - { series: 'windstream_cluster_members{instance="c"}', values: 3x10 1x19 }
    alert_rule_test:
      - { alertname: WindstreamClusterSplit, eval_time: 10m, exp_alerts: [] }
      - alertname: WindstreamClusterSplit
        eval_time: 20m
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations: { summary: "A ready node knows fewer members than there are ready nodes." }

  - name: the outbox fills for a moment, and later for good
    interval: 1m
    input_series:
      - { series: 'windstream_notices_pending{instance="a"}', values: 0x5 3 3 0x12 1+2x20 }
    alert_rule_test:
      - { alertname: WindstreamNoticesWaiting, eval_time: 25m, exp_alerts: [] }
      - alertname: WindstreamNoticesWaiting
        eval_time: 40m
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations: { summary: "WIS 2.0 notices have been waiting for 15 minutes." }

  - name: a node starts with a lost journal, and later sets a job aside
    interval: 1m
    input_series:
      - { series: 'windstream_disruptions_total{instance="a",kind="journal_lost"}', values: _x10 1x20 }
      - { series: 'windstream_disruptions_total{instance="a",kind="topic_replaced"}', values: 0x30 }
      - { series: 'windstream_jobs_set_aside_total{instance="a"}', values: 0x20 1x10 }
    alert_rule_test:
      - { alertname: WindstreamDisrupted, eval_time: 5m, exp_alerts: [] }
      - alertname: WindstreamDisrupted
        eval_time: 15m
        exp_alerts:
          - exp_labels: { severity: critical, kind: journal_lost }
            exp_annotations: { summary: "Products may be incomplete after this: journal_lost." }
      - { alertname: WindstreamJobSetAside, eval_time: 15m, exp_alerts: [] }
      - alertname: WindstreamJobSetAside
        eval_time: 25m
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations: { summary: "A job failed at every attempt, and its products are missing." }

  - name: one node waits for its folder, and another stands by outside the cluster
    interval: 1m
    input_series:
      - { series: 'windstream_stalled_seconds{instance="a",what="nothing"}', values: 0x30 }
      - { series: 'windstream_stalled_seconds{instance="a",what="The output folder",cause="it is full"}', values: _x10 120+60x20 }
      - { series: 'windstream_standby{instance="b"}', values: 1x30 }
      - { series: 'windstream_ready{instance="a"}', values: 1x30 }
      - { series: 'windstream_ready{instance="b"}', values: 1x30 }
      - { series: 'windstream_cluster_members{instance="a"}', values: 1x30 }
      - { series: 'windstream_cluster_members{instance="b"}', values: 0x30 }
    alert_rule_test:
      - { alertname: WindstreamWaiting, eval_time: 9m, exp_alerts: [] }
      - alertname: WindstreamWaiting
        eval_time: 11m
        exp_alerts:
          - exp_labels: { severity: critical, instance: a, what: The output folder, cause: it is full }
            exp_annotations: { summary: "The output folder makes no progress on a: it is full" }
      - { alertname: WindstreamNodeStandingBy, eval_time: 10m, exp_alerts: [] }
      - alertname: WindstreamNodeStandingBy
        eval_time: 20m
        exp_alerts:
          - exp_labels: { severity: warning, instance: b }
            exp_annotations: { summary: "b differs from the other nodes, and has had no work for 15 minutes." }
      - { alertname: WindstreamClusterSplit, eval_time: 20m, exp_alerts: [] }
