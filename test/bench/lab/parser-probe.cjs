// Preloaded into every process and worker thread of a gateway, to note each file of the RAML parser that runs.
const { appendFileSync } = require('node:fs');
const Module = require('node:module');

const compile = Module.prototype._compile;
Module.prototype._compile = function (source, file, ...rest) {
  if (/[\\/]raml-1-parser[\\/]/.test(file)) appendFileSync(process.env.PARSER_PROBE_FILE, `${file}\n`);
  return compile.call(this, source, file, ...rest);
};
