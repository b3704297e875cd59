import type { Site } from "../../core/site";
import { errorNames, errorNumber } from "../../host/error-table";
import { PackageBuilder } from "../module";

/** Those that only Linux and System V have. */
const NOT_POSIX =
  /^E(?:ADV|BAD(?:E|FD|MSG|R|RQC|SLT)|BFONT|CANCELED|CHRNG|COMM|DEADLOCK|DOTDOT|HWPOISON|IDRM|ILSEQ|ISNAM|KEY\w+|L[23IN]\w+|MEDIUMTYPE|MULTIHOP|NAVAIL|NO(?:ANO|CSI|DATA|KEY|LINK|MEDIUM|MSG|NET|PKG|SR|STR|TNAM|TRECOVERABLE|TSUP|TUNIQ)|OVERFLOW|OWNERDEAD|PROTO|REMCHG|REMOTEIO|RFKILL|SRMNT|STRPIPE|TIME|UCLEAN|UNATCH|XFULL)$/;

export default function install(loadedAt: Site): void {
  const errno = new PackageBuilder("Errno", "1.36");
  const names = errorNames();
  for (const name of names) errno.constant(name, errorNumber(name));
  errno.exports(loadedAt, { onRequest: names, tags: { POSIX: names.filter((name) => !NOT_POSIX.test(name)) } });
}
