import { randomUUID } from 'node:crypto';
import * as base64 from 'nodemailer/lib/base64';
import MailComposer from 'nodemailer/lib/mail-composer';
import type MimeNode from 'nodemailer/lib/mime-node';
import * as qp from 'nodemailer/lib/qp';
import { attachmentsOf, type Mail } from './mailer.ts';

/** The mail as it travels over SMTP, and as an .eml file holds it. */
export function mimeMessage(mail: Mail): Promise<Buffer> {
  const { from, to, subject, text, html } = mail;
  const attachments = attachmentsOf(mail);
  const headers = { 'Auto-Submitted': 'auto-generated' };
  const messageId = `<${randomUUID()}@${from.address.slice(from.address.lastIndexOf('@') + 1)}>`;
  const root = new MailComposer({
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
  }).compile();
  return Promise.resolve(Buffer.from(written(root)));
}

/** The composer's own `build` pipes each part through streams, which takes longer than all the encoding. */
function written(node: MimeNode): string {
  const head = `${node.buildHeaders()}\r\n\r\n`;
  if (node.multipart) {
    const parts = node.childNodes.map((child) => `--${node.boundary}\r\n${written(child)}\r\n`);
    return `${head}${parts.join('')}--${node.boundary}--\r\n`;
  }
  const content = node.content as string | Buffer;
  const encoding = node.getTransferEncoding();
  if (encoding === 'base64') return head + base64.wrap(base64.encode(content));
  return (
    head + (encoding === 'quoted-printable' ? qp.wrap(qp.encode(content)) : content.toString())
  );
}
