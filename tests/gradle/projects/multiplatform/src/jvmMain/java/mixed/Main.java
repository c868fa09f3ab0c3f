package mixed;

public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        System.out.println("level: " + new Gauge().raise());
    }
}
