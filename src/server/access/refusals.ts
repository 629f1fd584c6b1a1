import { Refused } from "../http/errors.js";

export const refusals = {
  origin: new Refused(403, {
    en: "This request came from another site's page, and was refused. A proxy must pass on the Host header with its port.",
    id: "Permintaan ini datang dari halaman situs lain, dan ditolak. Proxy harus meneruskan header Host beserta port-nya.",
  }),
  host: new Refused(403, {
    en: "The monitor answers only on its own computer, as localhost. Open it to other devices under Settings; behind a proxy, set LATHE_TOKEN.",
    id: "Monitor hanya melayani komputernya sendiri, sebagai localhost. Buka untuk perangkat lain di Pengaturan; di belakang proxy, isi LATHE_TOKEN.",
  }),
  token: new Refused(401, {
    en: "This needs the access token. Open a link or scan a QR code from the monitor's Settings, or the one that it shows when it starts.",
    id: "Ini memerlukan token akses. Buka link atau pindai kode QR dari Pengaturan monitor, atau yang ditampilkan saat monitor dijalankan.",
  }),
  tries: new Refused(429, {
    en: "Too many wrong tokens from this device. Its link may have been replaced: ask for the current one.",
    id: "Terlalu banyak token salah dari perangkat ini. Link-nya mungkin sudah diganti: mintalah yang berlaku.",
  }),
  operate: new Refused(403, {
    en: "This link may only view. That needs the operate link.",
    id: "Link ini hanya untuk melihat. Itu memerlukan link operator.",
  }),
  manage: new Refused(403, { en: "That needs the manage link.", id: "Itu memerlukan link pengelola." }),
};
