// Modules for files, processes and the clock.
import type { ModuleEntry, ModuleList } from "./entry";

const exporting = (file: string, ...needs: string[]): ModuleEntry => ({
  file: `system/${file}`,
  needs: ["Exporter", ...needs],
});
const layer: ModuleEntry = { file: "system/layer-modules" };

export const systemModules: ModuleList = {
  Cwd: exporting("cwd"),
  Errno: exporting("errno"),
  Fcntl: exporting("fcntl"),
  "File::Glob": exporting("file-glob"),
  IO: { file: "system/io" },
  "IO::File": exporting("io-file", "IO::Seekable"),
  "IO::Handle": exporting("io-handle", "Carp", "IO", "Symbol"),
  "IO::Seekable": exporting("io-seekable", "Fcntl", "IO::Handle"),
  "IPC::Open2": exporting("open2"),
  "IPC::Open3": exporting("open3"),
  PerlIO: layer,
  "PerlIO::encoding": layer,
  "PerlIO::scalar": layer,
  "PerlIO::via": layer,
  Symbol: exporting("symbol"),
  "Time::HiRes": exporting("time-hires"),
};
