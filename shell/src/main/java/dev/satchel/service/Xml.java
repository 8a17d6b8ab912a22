package dev.satchel.service;

/** For the two managers that are set up in XML. */
final class Xml {
    private Xml() {}

    static String element(String name, Object text) {
        String escaped =
                text.toString().replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
        return "<" + name + ">" + escaped + "</" + name + ">";
    }
}
