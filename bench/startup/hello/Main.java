package startup.hello;

public final class Main {
    private Main() {}

    public static void main(String[] args) {
        System.out.println("Hello, World!");
    }
}
