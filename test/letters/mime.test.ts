import MailComposer from 'nodemailer/lib/mail-composer';
import { expect, it } from 'vitest';
import { attachmentsOf } from '../../adapters/mail/mailer.ts';
import { mimeMessage } from '../../adapters/mail/mime.ts';

const mail = {
  from: { name: 'Stadtwerke Süd', address: 'waerme@example.org' },
  to: 'kunde@example.org',
  subject: 'Ihre Wärmepreise',
  text: `Grüße = 5 € \n.\n-- \n${'Fernwärme '.repeat(30)}\n`,
  html: `<p>${'Fernwärme '.repeat(30)}</p>\n`,
};
const logo = { type: 'image/png', bytes: Buffer.alloc(300, 200) };

/** Without what differs from one mail to the next. */
const steady = (bytes) =>
  bytes
    .toString()
    .replace(/^(Message-ID|Date):.*\r\n/gm, '')
    .replace(/[0-9a-f]{16}/g, '');

it.each([
  ['plain', mail],
  ['with ASCII alone', { ...mail, text: 'Guten Tag\n' }],
  ['with a calendar entry and a logo', { ...mail, calendar: 'BEGIN:VCALENDAR\r\n', logo }],
])('writes a mail as nodemailer itself does: %s', async (_, given) => {
  const expected = new MailComposer({
    ...mail,
    text: given.text,
    textEncoding: 'quoted-printable',
    html: { content: mail.html, contentTransferEncoding: 'base64' },
    attachments: attachmentsOf(given),
    headers: { 'Auto-Submitted': 'auto-generated' },
  });
  expect(steady(await mimeMessage(given))).toBe(steady(await expected.compile().build()));
});
