def main():
    total = 0
    for i in range(250):
        for j in range(240):
            total = (total + i * j + 1) % 1000003
    print(total)


main()
