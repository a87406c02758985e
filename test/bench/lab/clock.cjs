// Loaded into a gateway. A request to CLOCK_PORT for /60000 moves its clock on by so many ms, and runs its interval timers.
const { createServer } = require('node:http');
const { isMainThread } = require('node:worker_threads');

// The binary may start itself again with a flag, and only that process serves.
if (isMainThread && /--no-node-snapshot/.test(`${process.execArgv} ${process.env.NODE_OPTIONS}`)) {
  const real = { now: Date.now, setInterval, clearInterval };
  const intervals = new Map();
  let aheadMs = 0;
  Date.now = () => real.now() + aheadMs;
  globalThis.setInterval = (tick, ...rest) => {
    const timer = real.setInterval(tick, ...rest);
    intervals.set(timer, tick);
    return timer;
  };
  globalThis.clearInterval = (timer) => {
    intervals.delete(timer);
    real.clearInterval(timer);
  };
  createServer(({ url }, response) => {
    aheadMs += Number(url.slice(1));
    for (const tick of intervals.values()) tick();
    response.end();
  })
    .listen(process.env.CLOCK_PORT, '127.0.0.1')
    .unref();
}
