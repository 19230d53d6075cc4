import { randomUUID } from 'node:crypto';
import MailComposer from 'nodemailer/lib/mail-composer';
import { attachmentsOf, type Mail } from './mailer.ts';

/** The mail as it travels over SMTP, and as an .eml file holds it. */
export function mimeMessage(mail: Mail): Promise<Buffer> {
  const { from, to, subject, text, html } = mail;
  const attachments = attachmentsOf(mail);
  const headers = { 'Auto-Submitted': 'auto-generated' };
  const messageId = `<${randomUUID()}@${from.address.slice(from.address.lastIndexOf('@') + 1)}>`;
  return new MailComposer({
    from,
    to,
    subject,
    text,
    // The text stays legible as it travels. Nobody reads the HTML so, and Base64 is far quicker.
    textEncoding: 'quoted-printable',
    html: { content: html, contentTransferEncoding: 'base64' },
    attachments,
    headers,
    messageId,
  })
    .compile()
    .build();
}
