def main():
    total = 0
    for i in range(250):
        for j in range(200):
            total = total + i * j + 1
            if total >= 1000003:
                total -= 1000003
    print(total)


main()
