// A small HTTP server on the loopback address, which answers one request at a time from a table.
#ifndef PM_TESTS_SERVER_HPP
#define PM_TESTS_SERVER_HPP

#include <netinet/in.h>
#include <sys/socket.h>
#include <unistd.h>

#include <map>
#include <mutex>
#include <stdexcept>
#include <string>
#include <thread>
#include <utility>

namespace pmtest {

struct Page {
    int status = 200;
    std::string body;
    std::string headers; // each ends in CRLF
    // A request that holds this is answered with 304.
    std::string unchanged_for;
};

// These stand in place of a status.
enum { HANG_UP = -1, NEVER_ANSWER = -2 };

// A port that is ours, and refuses connections until it is listened on.
class Port {
  public:
    Port() : descriptor(socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0)) {
        sockaddr_in address{.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
        socklen_t size = sizeof address;
        auto *generic = reinterpret_cast<sockaddr *>(&address);
        if (bind(descriptor, generic, size) || getsockname(descriptor, generic, &size)) {
            throw std::runtime_error("no port on the loopback address");
        }
        host = "127.0.0.1:" + std::to_string(ntohs(address.sin_port));
    }
    Port(const Port &) = delete;
    Port &operator=(const Port &) = delete;
    ~Port() { close(descriptor); }

    std::string url(const std::string &path) const { return "http://" + host + path; }

    int descriptor;
    std::string host;
};

class Server : public Port {
  public:
    Server() {
        listen(descriptor, SOMAXCONN);
        thread = std::thread([this] {
            for (int client = 0;
                 (client = accept4(descriptor, nullptr, nullptr, SOCK_CLOEXEC)) >= 0;
                 close(client)) {
                answer(client);
            }
        });
    }
    ~Server() {
        shutdown(descriptor, SHUT_RDWR);
        thread.join();
    }

    void serve(const std::string &path, const Page &page) {
        const std::lock_guard held(lock);
        pages[path] = page;
    }

    // Each request since the last call, as "/path status;".
    std::string take_log() {
        const std::lock_guard held(lock);
        return std::exchange(log, "");
    }

  private:
    Page choose(const std::string &request) {
        const std::lock_guard held(lock);
        const size_t start = request.find(' ') + 1;
        const std::string path = request.substr(start, request.find(' ', start) - start);
        Page page = pages.contains(path) ? pages[path] : Page{404};
        if (!page.unchanged_for.empty() && request.find(page.unchanged_for) != std::string::npos) {
            page = {304};
        }
        log += path + " " + std::to_string(page.status) + ";";
        return page;
    }

    void answer(int client) {
        std::string request;
        char byte = 0;
        while (!request.ends_with("\r\n\r\n") && read(client, &byte, 1) == 1) request += byte;
        const Page page = choose(request);
        while (page.status == NEVER_ANSWER && read(client, &byte, 1) == 1) continue;
        if (page.status < 0) return;
        const std::string reply = "HTTP/1.1 " + std::to_string(page.status) +
                                  " Status\r\nConnection: close\r\n" + page.headers + "\r\n" +
                                  page.body;
        send(client, reply.data(), reply.size(), MSG_NOSIGNAL);
    }

    std::mutex lock;
    std::map<std::string, Page> pages;
    std::string log;
    std::thread thread;
};

} // namespace pmtest

#endif
