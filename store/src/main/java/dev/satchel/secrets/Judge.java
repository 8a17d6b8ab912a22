package dev.satchel.secrets;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;

/** What a value must look like, once a pattern has found it. Rules name one in their {@code value} field. */
enum Judge {
    /** The pattern says it all. */
    ANY,
    /** What follows a known prefix: anything but a plain placeholder. */
    TOKEN,
    /** Armoured key material. */
    BLOCK,
    /** Random enough to have been made by a machine. */
    KEY,
    /** Stands where only a password can: anything but a placeholder, a reference or a stock word. */
    PASSWORD,
    /** Stands where a name could too, so it must look like a password. */
    STRONG,
    /** A user and password in base64. */
    BASIC;

    boolean accepts(String value) {
        return switch (this) {
            case ANY -> true;
            case TOKEN -> !Placeholders.isFiller(value) && !Shapes.isWordy(value);
            case BLOCK -> !Placeholders.isRepetitive(value.replace(" ", ""));
            case KEY -> Shapes.isKey(value);
            case PASSWORD -> Shapes.asPassword(value) != Shapes.Strength.NONE;
            case STRONG -> Shapes.asPassword(value).atLeast(Shapes.Strength.COMPOSED);
            case BASIC -> isLogin(value);
        };
    }

    private static boolean isLogin(String base64) {
        String digits = base64.replace("=", "");
        if (digits.length() % 4 == 1 || !digits.chars().allMatch(c -> Base64Runs.isStandard((char) c))) {
            return false;
        }
        String login = new String(Base64.getDecoder().decode(digits), UTF_8);
        int colon = login.indexOf(':');
        if (colon < 0 || login.indexOf('\uFFFD') >= 0) {
            return Shapes.isKey(base64);
        }
        return PASSWORD.accepts(login.substring(colon + 1)) || KEY.accepts(login.substring(0, colon));
    }
}
