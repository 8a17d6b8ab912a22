package dev.satchel.bench;

/** The least that a Java program can take. */
public final class OneLine {
    private OneLine() {}

    public static void main(String[] arguments) {
        System.out.println("One line.");
    }
}
