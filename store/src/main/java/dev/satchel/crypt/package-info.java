/**
 * git-crypt's key and file formats, byte for byte, and a passphrase wrapper for carrying a key between devices.
 *
 * <p>Encryption is deterministic: the nonce is an HMAC of the text. The same file therefore always gives the same blob,
 * which lets git see that nothing changed, and the nonce doubles as the check that nobody tampered with it.
 */
@NullMarked
package dev.satchel.crypt;

import org.jspecify.annotations.NullMarked;
