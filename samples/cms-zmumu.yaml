# Where the first muon of Z → μμ events hits the CMS detector. The events are Zmumu_Run2011A.csv of CERN Open Data record 545.
#   gofstream replay --config samples/cms-zmumu.yaml Zmumu_Run2011A.csv
# For a table of your own, change the columns and limits, or let `gofstream init` choose them.

alerts:
  falseAlarmEvery: 30d

monitors:
  - name: muons
    source: zmumu
    x: { column: eta1, bins: 10, min: -2.5, max: 2.5 }
    y: { column: phi1, bins: 8, min: -3.1416, max: 3.1416 }
    window: { entries: 500 }
    reference: { learn: 8 }     # the file fills only 21 windows; for a longer series take { track: 200 }
