name: my-app
verison: 1.2.0
type: 'comonjs' # or module
