// Stands for node:child_process in the bundle of `prand gen`. commander asks for it at once, and never uses it there.
module.exports = new Proxy({}, { get: (_, name) => require('child_process')[name] });
