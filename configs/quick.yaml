# A campaign of a few seconds. From the root of the repository:
#
#     ctp compare --config configs/quick.yaml --out results
#
# A FILE or FOLDER on the command line takes the place of the instances below.

compare:
  instances: [examples/six.ctp, examples/clinic.ctp]
  methods: [grasp, ils, grasp+lp, ils+lp, search]
  runs: 3
  proof-time-limit: 10s
  certify: true
