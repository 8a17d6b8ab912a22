/**
 * Settings files that belong to someone else: JSON with comments, and TOML 1.0 or 1.1.
 *
 * <p>A text is read with the place of each value, so that one key can change and every other byte stay. Texts are
 * immutable, and each edit is parsed again, so none can yield a broken file. {@link dev.satchel.settings.SettingsText}
 * serves both kinds; {@link dev.satchel.settings.JsonText} and {@link dev.satchel.settings.TomlText} are for callers
 * that need the places themselves.
 */
@NullMarked
package dev.satchel.settings;

import org.jspecify.annotations.NullMarked;
