// needs: scala
package ScalaFuturesOk

import java.util.concurrent.{Executors, TimeUnit}
import scala.concurrent._
import scala.concurrent.ExecutionContext.Implicits.global
import scala.concurrent.duration.Duration

object ScalaFuturesOk {
  var awaited = 0
  def awaitsResult(): Unit = {
    awaited += 1
    Await.result(Future { awaited += 1 }, Duration.Inf)
    println(awaited)
  }

  var chained = 0
  def chains(): Unit = {
    val last = Future { chained += 1 }.map(_ => chained += 1).flatMap(_ => Future { chained += 1 })
    Await.ready(last.recover { case _ => chained = 0 }, Duration.Inf)
    println(chained)
  }

  var left = 0
  var right = 0
  def combines(): Unit = {
    val a = Future { left += 1 }
    val b = Future { right += 1 }
    println(Await.result(for (_ <- a; _ <- b) yield left + right, Duration.Inf))
    println(left + right)
  }

  var first = 0
  var second = 0
  def sequencesListed(): Unit = {
    Await.result(Future.sequence(List(Future { first += 1 }, Future { second += 1 })), Duration.Inf)
    println(first + second)
  }

  var gathered = 0
  def sequencesMapped(): Unit = {
    val all = (1 to 4).map(_ => Future { synchronized { gathered += 1 } })
    Await.result(Future.sequence(all), Duration.Inf)
    println(gathered)
  }

  var traversed = 0
  def traverses(): Unit = {
    Await.result(Future.traverse(List(1, 2))(_ => Future { synchronized { traversed += 1 } }), Duration.Inf)
    println(traversed)
  }

  var promised = 0
  def completesByHand(): Unit = {
    val ready = Promise[Unit]()
    Future { promised = 1; ready.success(()) }
    ready.future.foreach(_ => println(promised))
  }

  var confined = 0
  def confinesToOneThread(): Unit = {
    val single = ExecutionContext.fromExecutorService(Executors.newSingleThreadExecutor())
    Future { confined += 1 }(single)
    Future { confined += 1 }(single)
    single.shutdown()
    if (single.awaitTermination(1, TimeUnit.SECONDS)) println(confined)
  }

  def main(args: Array[String]): Unit = {
    awaitsResult()
    chains()
    combines()
    sequencesListed()
    sequencesMapped()
    traverses()
    completesByHand()
    confinesToOneThread()
  }
}
