// The size of the history. A day goes through the real recorder and database in blocks of a second, as it does live;
// the year is that day's tables, each multiplied by the days that default retention keeps it.
import { Connection } from "../dist/storage/db/connection.js";
import { databaseFile } from "../dist/storage/db/database-file.js";
import { Operations } from "../dist/storage/db/operations.js";
import { Recorder } from "../dist/storage/recorder.js";
import { defaultRetention } from "../dist/storage/store.js";
import { scratchFolder } from "./rig/process.mjs";
import { hourMs, shifted, simulatedHour } from "./rig/shift.mjs";

const midnight = Date.UTC(2025, 0, 6);

function recordDay(folder, hours) {
  const operations = new Operations(folder, defaultRetention);
  const changes = [];
  const recorder = new Recorder("lathe-15", (block) => changes.push(block));
  recorder.nameLevers(["A", "B", "C"]);
  let readings = 0;
  for (const [hour, events] of hours.entries()) {
    for (const event of events.map((each) => shifted(each, midnight + hour * hourMs))) {
      if (event.type === "cut") {
        recorder.wake();
        changes.push(event);
        continue;
      }
      recorder.add(event.reading);
      if (++readings % 10 === 0) recorder.tick();
      if (readings % 600 === 0) operations.commit(changes.splice(0));
    }
  }
  operations.close();
}

function measureDay(hours) {
  const folder = scratchFolder();
  recordDay(folder, hours);
  const db = new Connection(databaseFile(folder));
  const tables = db.all(
    "SELECT tbl_name AS name, sum(pgsize) AS bytes FROM dbstat JOIN sqlite_schema USING (name) GROUP BY tbl_name",
  );
  const stored = db.number("SELECT sum(count) FROM blocks");
  db.close();
  const { sampleDays, secondDays } = defaultRetention;
  const keptDays = { blocks: sampleDays, events: sampleDays, seconds: secondDays };
  return {
    stored,
    bytes: tables.reduce((sum, { bytes }) => sum + bytes, 0),
    yearBytes: tables.reduce((sum, { name, bytes }) => sum + bytes * (keptDays[name] ?? 365), 0),
  };
}

export default async function disk() {
  const [work, rest] = [simulatedHour(true), simulatedHour(false)];
  const dayOf = (workHours) => measureDay(Array.from({ length: 24 }, (_, hour) => (hour < workHours ? work : rest)));
  const [busy, usual, stopped] = [dayOf(24), dayOf(8), dayOf(0)];
  const megabytes = (bytes) => `${(bytes / 1e6).toFixed(bytes < 1e7 ? 1 : 0)} MB`;
  const year = (name, { yearBytes }) => ({
    measure: `A machine-year, ${name} (scaled from a day)`,
    value: megabytes(yearBytes),
    target: "< 1 GB",
    met: yearBytes < 1e9,
  });
  const perSample = busy.bytes / busy.stored;
  return [
    {
      measure: "A raw sample, with indexes, roll-ups and cuts",
      value: `${perSample.toFixed(1)} bytes`,
      target: "≤ 32 bytes",
      met: perSample <= 32,
    },
    year("working 8 h every day", usual),
    year("working round the clock", busy),
    { measure: "A day stopped", value: megabytes(stopped.bytes), target: "", met: null },
  ];
}
