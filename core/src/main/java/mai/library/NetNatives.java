package mai.library;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import mai.runtime.ByteArray;
import mai.runtime.Coroutine;
import mai.runtime.Str;
import org.jspecify.annotations.Nullable;

/** The natives of {@code mai.net}. */
public final class NetNatives {
    /** How many connections may wait to be accepted. */
    static final int BACKLOG = 4096;

    /** An open connection. */
    public static final class Link {
        private final Socket socket;
        private final Endpoint peer;
        private final Inflow in;
        private final int timeout;

        private Link(Socket socket, Endpoint peer, int timeout) throws IOException {
            socket.setSoTimeout(timeout);
            socket.setTcpNoDelay(true);
            this.socket = socket;
            this.peer = peer;
            this.in = new Inflow(peer, socket.getInputStream(), UTF_8);
            this.timeout = timeout;
        }

        /** Part of the bytes may have left when the time is up, so the connection is of no more use, and is closed. */
        private synchronized void write(ByteArray bytes) throws IOException {
            var expired = new AtomicBoolean();
            Future<?> watch = Watchdog.after(timeout, () -> {
                expired.set(true);
                in.close();
            });
            try {
                socket.getOutputStream().write(bytes.data, 0, bytes.length);
            } catch (IOException e) {
                throw expired.get() ? new SocketTimeoutException() : e;
            } finally {
                watch.cancel(false);
            }
        }
    }

    private NetNatives() {}

    private static Endpoint endpoint(Object host, long port) {
        return new Endpoint(host + ":" + port, "mai.net.NetError", "mai.net.TimeoutError");
    }

    static InetSocketAddress address(Str host, long port) throws UnknownHostException {
        var address = new InetSocketAddress(host.toString(), Bridge.inRange("a port", port, 0, 0xFFFF));
        if (address.isUnresolved()) {
            throw new UnknownHostException();
        }
        return address;
    }

    private static void release(Coroutine coroutine, Closeable socket) throws IOException {
        coroutine.execution.disown(socket);
        socket.close();
    }

    public static Object dial(Coroutine coroutine, Str host, long port, long timeout) {
        int millis = Bridge.timeout(timeout);
        Endpoint peer = endpoint(host, port);
        return peer.get(coroutine, "connect to", () -> {
            InetSocketAddress address = address(host, port);
            Socket socket = coroutine.execution.own(new Socket());
            try {
                socket.connect(address, millis);
                return new Link(socket, peer, millis);
            } catch (IOException e) {
                release(coroutine, socket);
                throw e;
            }
        });
    }

    public static Object bind(Coroutine coroutine, Str host, long port) {
        return endpoint(host, port).get(coroutine, "listen on", () -> {
            InetSocketAddress address = address(host, port);
            return coroutine.execution.own(new ServerSocket(address.getPort(), BACKLOG, address.getAddress()));
        });
    }

    private static Endpoint endpointOf(ServerSocket listener) {
        return endpoint(listener.getInetAddress().getHostAddress(), listener.getLocalPort());
    }

    public static long listenerPort(ServerSocket listener) {
        return listener.getLocalPort();
    }

    public static @Nullable Object listenerAccept(Coroutine coroutine, ServerSocket listener, long timeout) {
        int millis = Bridge.timeout(timeout);
        return endpointOf(listener).<@Nullable Link>get(coroutine, "accept on", () -> {
            try {
                Socket socket = coroutine.execution.own(listener.accept());
                return new Link(socket, endpoint(socket.getInetAddress().getHostAddress(), socket.getPort()), millis);
            } catch (IOException e) {
                if (listener.isClosed()) {
                    return null;
                }
                throw e;
            }
        });
    }

    public static void listenerClose(Coroutine coroutine, ServerSocket listener) {
        endpointOf(listener).run(coroutine, "close", () -> release(coroutine, listener));
    }

    public static Str linkPeer(Link link) {
        return Str.of(link.peer.name());
    }

    public static @Nullable Str linkLine(Coroutine coroutine, Link link) {
        return link.in.line(coroutine);
    }

    public static ByteArray linkRead(Coroutine coroutine, Link link, long limit) {
        return link.in.some(coroutine, limit);
    }

    public static void linkWrite(Coroutine coroutine, Link link, ByteArray bytes) {
        link.peer.run(coroutine, "write to", () -> link.write(bytes));
    }

    public static void linkCloseWrite(Coroutine coroutine, Link link) {
        link.peer.run(coroutine, "close", link.socket::shutdownOutput);
    }

    public static void linkClose(Coroutine coroutine, Link link) {
        coroutine.execution.disown(link.socket);
        link.in.close();
    }
}
